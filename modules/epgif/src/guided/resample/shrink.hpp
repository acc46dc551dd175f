#pragma once

#include "image/inputs.hpp"

namespace cv::epgif {

/// A signal resampled to `size` by a cv::InterpolationFlags method. Holes carry no weight in that.
Signal shrink(const Signal& signal, Size size, int interpolation);

/// The inputs with `smallGuide` for their guide, and the source shrunk to match.
Inputs shrinkTo(const Inputs& inputs, const Signal& smallGuide, int interpolation);

} // namespace cv::epgif
