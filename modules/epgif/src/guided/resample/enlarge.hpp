// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/row_kernels.hpp"
#include "guided/model/task.hpp"
#include "image/output.hpp"

// Both functions interpolate the `coefficients` that a Destination took for `task` bilinearly to the size of
// the full guide, apply them to it, and write `output`. They work row by row, so no full-size plane is made.
namespace cv::epgif {

/// For a filter with a scale. The fills of the full source stay between the valid values in their reach.
void enlargeFiltered(const std::vector<Mat>& coefficients, const Task& task, const Inputs& full,
                     const RowKernels& kernels, Output& output);

/// For upsampling. Each b is first moved so that the model passes through its own source pixel: a small
/// source has no detail to spare, and the filter's smoothing would cost more than its slopes gain. Every
/// pixel stays between the valid values around it.
void enlargeSource(const std::vector<Mat>& coefficients, const Task& task, const Signal& guide,
                   const RowKernels& kernels, Output& output);

} // namespace cv::epgif
