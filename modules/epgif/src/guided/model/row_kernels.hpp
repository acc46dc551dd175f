// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/slack.hpp"

#include <cstddef>

// The vector kernels of guided/resample/ and of SKWGIF. They are compiled and dispatched with the streaming
// engine's kernels, so this header holds plain data only.
namespace cv::epgif {

/// Linear interpolation along a row: out[i] = from + shares[i] * (to - from), where `from` is the value at
/// the i-th index and `to` lies `step` elements after it.
struct WidenRow
{
    const float* values;
    const int* bases;   ///< For each vector of outputs, the least index into `values`.
    const int* indices; ///< For each output, its index less its vector's base.
    const float* shares;
    /// Whether all `indices` are below the number of lanes, so that a permute can gather them.
    bool near;
    int step, count;
    float* out;
};

/// Two consecutive rows of the small coefficients, widened to `count` values. Output rows are interpolated
/// between them.
struct CoefficientRows
{
    const float *slopes[2], *intercepts[2];
    int count;
};

/// The fewest values in a row of ByteRows. Such rows have no slack at their end, so the last vectors overlap
/// the ones before.
constexpr int kLeastByteRow = 64;

/// Some rows of an 8-bit guide and result.
struct ByteRows
{
    const unsigned char* guide;
    unsigned char* out;
    std::ptrdiff_t guideStep, outStep;
    const float* shares; ///< For each row, the weight of the second row of coefficients.
    int rows;
    int origin; ///< The slopes multiply the guide less this value.
};

constexpr int kMostSteeredPlanes = 8;

/// Adds one row of SKWGIF's windows, `dy` rows away, to a row of weighted sums. The input rows start `radius`
/// pixels to the left of the sums.
struct SteerRow
{
    /// A pixel's weight, as seen from dx and dy away, is 2^(xx dx^2 + xy dx dy + yy dy^2 + level).
    const float *xx, *xy, *yy, *level;
    int radius, dy, width;
    int count; ///< The number of planes, which must be even.
    const float* planes[kMostSteeredPlanes];
    float* sums[kMostSteeredPlanes];
    float* total; ///< The sum of the weights.
};

struct RowKernels
{
    int lanes;
    void (*widen)(const WidenRow&);
    /// out = slope * guide + intercept, where `share` is the weight of the second row of coefficients. `out`
    /// may be the intercepts.
    void (*enlarge)(const CoefficientRows&, float share, const float* guide, float* out);
    void (*enlargeBytes)(const CoefficientRows&, const ByteRows&);
    void (*steer)(const SteerRow&);
};

} // namespace cv::epgif
