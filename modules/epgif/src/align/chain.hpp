// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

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
