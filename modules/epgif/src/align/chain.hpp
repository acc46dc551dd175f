// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/proxy.hpp"

#include <vector>

namespace cv::epgif::align {

struct Alignment
{
    int reference = 0; ///< The index of the frame that stays in place.
    std::vector<bool> aligned;
    std::vector<Motion>
        motions; ///< From each frame's pixels to the reference's; the identity if not aligned.
};

/// Aligns the frames one after another, outwards from the middle exposure. There must be at least one.
Alignment alignProxies(const std::vector<LumaProxy>& proxies, Size frameSize);

} // namespace cv::epgif::align
