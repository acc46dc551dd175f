#pragma once

#include "align/view.hpp"

#include <vector>

namespace cv::epgif::align {

struct Alignment
{
    int reference = 0;
    std::vector<bool> aligned;
    std::vector<Motion> motions; ///< From each frame's pixels to the reference's; none if it is not aligned.
};

/// Places the frames one after another, outwards from the middle exposure. There must be at least one.
Alignment alignViews(const std::vector<View>& views, Size frameSize);

} // namespace cv::epgif::align
