// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Plain data only: the vector kernels of every instruction set include this.

namespace cv::epgif {

/// A pixel whose weight is no more than this is a hole: a running sum of weights could not tell it from its
/// own drift.
constexpr float kLightestPixel = 1e-5f;

} // namespace cv::epgif
