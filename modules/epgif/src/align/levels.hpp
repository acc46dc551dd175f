// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/proxy.hpp"

#include <vector>

namespace cv::epgif::align {

/// One pyramid level of a pair of proxies, in common tones and slightly blurred. Hidden pixels are NaN.
struct Level
{
    Mat1f first, second;
};

/// The levels from fine to coarse. Pixel (x, y) of level i lies at (x, y) * 2^i in the proxies. `motion` is
/// as for inCommonTones().
std::vector<Level> levelsOf(const LumaProxy& first, const LumaProxy& second, const Motion& motion);

} // namespace cv::epgif::align
