// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/slack.hpp"

#include <cstddef>

// Vector kernels for the steps outside the streaming engine. Plain data only: they are compiled and chosen
// with its own.
namespace cv::epgif {

/// Linear interpolation along a row: out = from + shares * (to - from), for values at `indices` and `step`
/// after them.
struct WidenRow
{
    const float* values;
    const int* bases;   ///< For each vector, its least index.
    const int* indices; ///< From the vector's base.
    const float* shares;
    bool near; ///< Whether the indices are all less than a vector's length.
    int step, count;
    float* out;
};

/// The coefficients of two small rows, widened, and the `count` values of each row between them.
struct CoefficientRows
{
    const float *slopes[2], *intercepts[2];
    int count;
};

/// The fewest values in a row of ByteRows, which has no slack: its last vectors overlap those before.
constexpr int kLeastByteRow = 64;

/// Some rows of an 8-bit guide and result.
struct ByteRows
{
    const unsigned char* guide;
    unsigned char* out;
    std::ptrdiff_t guideStep, outStep;
    const float* shares; ///< Of the second small row, for each.
    int rows;
    int origin; ///< The slopes multiply the guide less this value.
};

constexpr int kMostSteeredPlanes = 8;

/// Adds one row of SKWGIF's windows to a row of sums. The inputs start a radius before the sums.
struct SteerRow
{
    /// A pixel's weight, as seen from dx and dy away, is 2^(xx dx^2 + xy dx dy + yy dy^2 + level).
    const float *xx, *xy, *yy, *level;
    int radius, dy, width;
    int count; ///< Of the planes; even.
    const float* planes[kMostSteeredPlanes];
    float* sums[kMostSteeredPlanes];
    float* total; ///< Of the weights.
};

struct RowKernels
{
    int lanes;
    void (*widen)(const WidenRow&);
    /// out = slope * guide + intercept. `out` may be the intercepts.
    void (*enlarge)(const CoefficientRows&, float share, const float* guide, float* out);
    void (*enlargeBytes)(const CoefficientRows&, const ByteRows&);
    void (*steer)(const SteerRow&);
};

} // namespace cv::epgif
