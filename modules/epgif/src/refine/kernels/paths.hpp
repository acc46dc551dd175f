// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/simd.hpp"
#include "refine/depth/constants.hpp"
#include "refine/kernels/path_rows.hpp"

namespace cv::epgif::refine {
namespace {

EPGIF_KERNEL inline void findStepCosts(const float* const* above, const float* const* colors, int width,
                                       int* steps)
{
    const float *const upper[kColors] = {above[0], above[1], above[2]}, *const lower[kColors] = {
                                                                            colors[0], colors[1], colors[2]};
    const auto cost = [](const float* const* from, int x, const float* const* to, int toX, float length) {
        const auto change = [&](int c) { return magnitude(load(to[c] + toX) - load(from[c] + x)); };
        const Floats sum = Floats::all(kPathLengthCost * length) + change(0) +
                           Floats::all(kPathChromaCost) * (change(1) + change(2));
        return rounded(smaller(sum * Floats::all(kCostUnits), Floats::all(255)));
    };
    constexpr float kDiagonal = 1.4142135f;
    for (int x = 0; x < width; x += kLanes)
        store(steps + x, cost(upper, x, lower, x + 1, kDiagonal) +
                             shiftedLeft<8 * kVertical>(cost(upper, x, lower, x, 1)) +
                             shiftedLeft<8 * kRising>(cost(upper, x + 1, lower, x, kDiagonal)) +
                             shiftedLeft<8 * kHorizontal>(cost(lower, x, lower, x + 1, 1)));
}

/// Sign is 1 downwards, and -1 upwards.
template <int Sign>
EPGIF_KERNEL void extendPaths(PathRow from, const int* steps, int width, PathRow to)
{
    for (int x = 0; x < width; x += kLanes)
    {
        Ints cost = load(to.costs + x), label = load(to.labels + x);
        const auto offer = [&](int shift, const Ints& step) {
            const Ints theirs = load(from.costs + x + shift) + (step & Ints::all(255)),
                       theirLabel = load(from.labels + x + shift);
            label =
                Sign > 0 ? ifLess(theirs, cost, theirLabel, label) : ifLess(cost, theirs, label, theirLabel);
            cost = smaller(cost, theirs);
        };
        offer(-Sign, load(steps + x - (Sign > 0)));
        offer(0, shiftedRight<8 * kVertical>(load(steps + x)));
        offer(Sign, shiftedRight<8 * kRising>(load(steps + x - (Sign < 0))));
        store(to.costs + x, cost);
        store(to.labels + x, label);
    }
}

inline constexpr PathKernels kPathKernels{findStepCosts, extendPaths<1>, extendPaths<-1>};

} // namespace
} // namespace cv::epgif::refine
