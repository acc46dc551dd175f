// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Alignment's kernels, for the instruction set of the file that includes this.

#include "align/kernels/lanczos.hpp"
#include "align/kernels/scatter.hpp"

namespace cv::epgif::align {
namespace {

inline constexpr Kernels kKernels{interpolate<float>, interpolate<double>, sumPatch};

} // namespace
} // namespace cv::epgif::align
