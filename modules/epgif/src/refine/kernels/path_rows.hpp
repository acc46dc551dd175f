// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"

// The arguments of the kernels behind spreadLabels() in depth/nearest.hpp. Plain data only; see kernels.hpp.
namespace cv::epgif::refine {

/// The steps that a path can take between a row and the row above, and along the row. For pixel x, one int
/// holds a byte for the cost of each, in this order from the lowest bits.
enum Step
{
    kFalling,   ///< Between x above and x + 1 in this row.
    kVertical,  ///< Between x above and x in this row.
    kRising,    ///< Between x + 1 above and x in this row.
    kHorizontal ///< Between x and x + 1 in this row.
};

/// The cost of a change of 1 in luma. Costs are whole numbers, so that equal paths tie exactly.
constexpr float kCostUnits = 256;

/// The best path to each pixel of a row so far: its cost, and the label that it starts from.
struct PathRow
{
    int *costs, *labels;
};

/// Extends the paths of row `from` into the next row, `to`. `steps` holds the costs of the lower of the two.
/// `from` and `steps` are read one pixel beyond either end.
using ExtendPaths = void (*)(PathRow from, const int* steps, int width, PathRow to);

struct PathKernels
{
    void (*findStepCosts)(const float* const* above, const float* const* colors, int width, int* steps);
    /// In a tie, extendDown keeps the old path, and extendUp takes the new one.
    ExtendPaths extendDown, extendUp;
};

} // namespace cv::epgif::refine
