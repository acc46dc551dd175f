// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

namespace cv::epgif {

/// Kernels that work on plain rows have no scalar tail, so a row of floats or ints needs room for this many
/// more elements: two vectors of the widest kind.
constexpr int kVectorSlack = 32;

} // namespace cv::epgif
