// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/inputs.hpp"

namespace cv::epgif {

/// A signal resampled to `size` by INTER_LINEAR or INTER_AREA. Each pixel counts with its weight in that, and
/// one that draws on holes alone is a hole.
Signal shrink(const Signal& signal, Size size, int interpolation);

/// The same for both signals. `smallGuide` is the guide's result, if that is known already.
Inputs shrink(const Inputs& inputs, Size size, int interpolation, const Signal* smallGuide = nullptr);

} // namespace cv::epgif
