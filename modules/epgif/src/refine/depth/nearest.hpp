#pragma once

#include "guided/streaming/steep/colors.hpp"

namespace cv::epgif::refine {

constexpr int kNoLabel = -1;

/// Gives each pixel with kNoLabel the label that it reaches with the least change of colour on the way. So
/// labels stop at the photo's edges. At least one pixel must have a label.
void spreadLabels(const streaming::Colors& colors, Mat1i& labels);

} // namespace cv::epgif::refine
