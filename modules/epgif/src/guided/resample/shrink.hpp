// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/inputs.hpp"

namespace cv::epgif {

/// A signal resampled to `size` by INTER_LINEAR or INTER_AREA. Each pixel counts with its weight. An output
/// pixel is a hole only if all the pixels that it covers are.
Signal shrink(const Signal& signal, Size size, int interpolation);

/// Shrinks both signals. `smallGuide` is the shrunken guide, if the caller already has it.
Inputs shrink(const Inputs& inputs, Size size, int interpolation, const Signal* smallGuide = nullptr);

} // namespace cv::epgif
