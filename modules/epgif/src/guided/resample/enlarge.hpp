#pragma once

#include "image/inputs.hpp"

namespace cv::epgif {

// `coefficients` are the images of a Destination, fitted on the inputs `small`.

/// Moves each b so that the model passes through its own source pixel. A small source has no detail to spare,
/// and the filter's smoothing would cost more than its slopes gain.
void passThroughSource(const std::vector<Mat>& coefficients, const Inputs& small);

/// Interpolates the coefficients bilinearly to the size of `guide`, applies them to it and writes `dst`.
/// Works row by row, so no full-size plane is made.
void applyEnlarged(const std::vector<Mat>& coefficients, const Inputs& small, const Signal& guide, Mat& dst);

} // namespace cv::epgif
