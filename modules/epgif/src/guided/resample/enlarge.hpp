#pragma once

#include "image/inputs.hpp"

namespace cv::epgif {

/// Interpolates `lines` (Product::Lines of the problem `small`) bilinearly to the size of `guide`, applies
/// them to it and writes `dst`. Works row by row, so no full-size plane is made.
void applyEnlarged(const std::vector<Mat>& lines, const Problem& small, const Signal& guide, Mat& dst);

} // namespace cv::epgif
