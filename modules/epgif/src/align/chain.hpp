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

/// Aligns the frames one after another, outwards in exposure from the one at index `reference`. If that is
/// negative, it is the middle exposure. There must be at least one.
Alignment alignProxies(const std::vector<LumaProxy>& proxies, Size frameSize, int reference);

} // namespace cv::epgif::align
