// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// guided/resample/ lets a filter fit its windows on small images, for speed or because the source is small.
// The averaged coefficients a and b are smooth, so they can be enlarged bilinearly and applied to the
// full-size guide, which supplies the detail (He and Sun, "Fast Guided Filter").
//
// shrink.hpp makes the small inputs. The two functions here take the `coefficients` that a Destination
// received for `task`, enlarge and apply them, and write `output`. They work row by row (widen.hpp) rather
// than through cv::resize, so no full-size plane of coefficients is made.

#include "guided/model/row_kernels.hpp"
#include "guided/model/task.hpp"
#include "image/output.hpp"

namespace cv::epgif {

/// For a filter with a scale below 1. Values that fill holes in the full-size source are clamped to the range
/// of the valid values nearby.
void enlargeFiltered(const std::vector<Mat>& coefficients, const Task& task, const Inputs& full,
                     const RowKernels& kernels, Output& output);

/// For upsampling. Each b is first shifted so that the line passes through its own source pixel: a small
/// source has no detail to spare, and the filter's smoothing would lose more than its slopes gain. Every
/// result is clamped to the range of the valid source values around it.
void enlargeSource(const std::vector<Mat>& coefficients, const Task& task, const Signal& guide,
                   const RowKernels& kernels, Output& output);

} // namespace cv::epgif
