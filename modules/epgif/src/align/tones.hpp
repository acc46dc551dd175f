// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/proxy.hpp"

#include <array>

namespace cv::epgif::align {

/// Maps two proxies to one tone scale from 0 to 1 by histogram matching, so that they look alike. What is
/// clipped to white or black in either becomes flat in both. `motion`, from the first to the second, only has
/// to tell roughly where they overlap.
std::array<Mat1f, 2> inCommonTones(const LumaProxy& first, const LumaProxy& second, const Motion& motion);

} // namespace cv::epgif::align
