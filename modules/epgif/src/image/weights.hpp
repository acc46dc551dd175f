// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Plain data only: the vector kernels of every instruction set include this.

namespace cv::epgif {

/// A pixel whose weight is at most this counts as a hole: a running sum of weights could not tell so small a
/// weight from its own rounding error.
constexpr float kLightestPixel = 1e-5f;

/// The weights of the channels in luma, from ITU-R BT.601, as in cv::cvtColor.
constexpr double kLumaOfBlue = 0.114, kLumaOfGreen = 0.587, kLumaOfRed = 0.299;

} // namespace cv::epgif
