#pragma once

#include "image/inputs.hpp"

namespace cv::epgif {

/// A signal resampled to `size` by a cv::InterpolationFlags method. Holes carry no weight in that.
Signal shrink(const Signal& signal, Size size, int interpolation);

/// The same for both signals of a problem.
Problem shrink(const Problem& problem, Size size, int interpolation);

} // namespace cv::epgif
