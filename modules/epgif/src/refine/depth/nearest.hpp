// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/steep/colors.hpp"

#include <functional>

namespace cv::epgif::refine {

/// Marks a pixel without a label. A label is any other 32 bits: an int, or a float, as these bits are a NaN.
constexpr int kNoLabel = -1;

/// Writes the seeds of row y into `labels`, which holds kNoLabel everywhere. Rows are asked for in order.
using LabelSource = std::function<void(int y, int* labels)>;

/// Gives each pixel the label of its nearest seed by geodesic distance: a path costs the changes of colour
/// along it, and a little for its length. So labels stop at the photo's edges. There must be at least one
/// seed. The result is of `type`: CV_32S or CV_32F. Without `winding`, it is quicker, and misses most paths
/// that turn a corner.
Mat spreadLabels(const Colors& colors, const LabelSource& source, int type, bool winding);

} // namespace cv::epgif::refine
