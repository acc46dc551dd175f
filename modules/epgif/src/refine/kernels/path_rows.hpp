// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"

/// The kernels of the cheapest paths through a photo's colours, which give the steep filter its start on
/// depth. Plain data only, and rows have kVectorSlack, as in rows.hpp.
namespace cv::epgif::refine {

/// The steps between a pixel and the row above, and to its right. One int holds a byte for the cost of each,
/// in this order from the lowest bits. A diagonal step is kept at the lesser column of its two ends.
enum Step
{
    kFalling,
    kVertical,
    kRising,
    kHorizontal
};

/// Beside a change of 1 in luma: the cost of a pixel's length, and of the same change in chroma. Shading is
/// mostly in the luma.
constexpr float kStepCost = 0.004f, kChromaCost = 2.3f;
/// Costs are whole numbers, so that like paths tie exactly.
constexpr float kCostUnits = 256;

/// The best path to each pixel of a row so far: its cost, and the label that it starts from.
struct PathRow
{
    int *costs, *labels;
};

/// Extends the paths of `from` into `to`. `steps` are those of the lower row. `from` and `steps` are read one
/// pixel beyond either end.
using ExtendPaths = void (*)(PathRow from, const int* steps, int width, PathRow to);

struct PathKernels
{
    void (*findSteps)(const float* const* above, const float* const* colors, int width, int* steps);
    /// Upwards, a new path wins a tie.
    ExtendPaths extendDown, extendUp;
};

} // namespace cv::epgif::refine
