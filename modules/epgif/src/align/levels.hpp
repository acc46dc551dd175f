// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/view.hpp"

#include <vector>

namespace cv::epgif::align {

/// Two views at one scale, in common tones and slightly blurred. What is hidden is NaN.
struct Level
{
    Mat1f first, second;
};

/// Pixel (x, y) of level i is pixel (x, y) * 2^i of the views. `motion` is as for inCommonTones().
std::vector<Level> levelsOf(const View& first, const View& second, const Motion& motion);

} // namespace cv::epgif::align
