// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/steep/colors.hpp"

#include <functional>

namespace cv::epgif::refine {

/// A label is any 32 bits but these, which as a float are NaN.
constexpr int kNoLabel = -1;

/// Writes the labels that row y has, over kNoLabel. Rows come in order.
using LabelSource = std::function<void(int y, int* labels)>;

/// Gives each pixel the label that it reaches with the least change of colour on the way. So labels stop at
/// the photo's edges. There must be at least one. The result is of `type`: CV_32S or CV_32F.
Mat spreadLabels(const Colors& colors, const LabelSource& source, int type);

} // namespace cv::epgif::refine
