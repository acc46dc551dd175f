// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The average of SKWGIF's coefficients under steering kernels.

#include "core/simd.hpp"
#include "guided/model/row_kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// The exponents are computed for this many taps, and used in a second loop. In a single loop, the chain of
/// dependent instructions would be too long for the processor to overlap iterations.
inline constexpr int kSteeredTaps = 32;

template <int Count = 2>
EPGIF_KERNEL void steer(const SteerRow& given)
{
    if constexpr (Count < kMostSteeredPlanes)
        if (given.count > Count)
            return steer<Count + 2>(given);
    const SteerRow row = given;
    const Floats dy = Floats::all(static_cast<float>(row.dy));
    for (Offset first = 0; first <= 2 * row.radius; first += kSteeredTaps)
    {
        const Offset taps =
            2 * row.radius + 1 - first < kSteeredTaps ? 2 * row.radius + 1 - first : kSteeredTaps;
        for (Offset x = 0; x < row.width; x += kLanes)
        {
            Floats exponents[kSteeredTaps], dx = Floats::all(static_cast<float>(first - row.radius));
            for (Offset u = 0, at = x + first; u < taps; ++u, ++at, dx = dx + Floats::all(1))
            {
                const Floats falloff =
                    (load(row.xx + at) * dx + load(row.xy + at) * dy) * dx + load(row.yy + at) * (dy * dy);
                // The floor is far below any pixel's own weight, and keeps products from going denormal.
                exponents[u] = atLeast(atMost(falloff, 0) + load(row.level + at), -70);
            }
            Floats total = load(row.total + x), sums[Count];
            for (int i = 0; i < Count; ++i)
                sums[i] = load(row.sums[i] + x);
            for (Offset u = 0, at = x + first; u < taps; ++u, ++at)
            {
                const Floats weight = powerOfTwo(exponents[u]);
                total = total + weight;
                for (int i = 0; i < Count; ++i)
                    sums[i] = sums[i] + weight * load(row.planes[i] + at);
            }
            store(row.total + x, total);
            for (int i = 0; i < Count; ++i)
                store(row.sums[i] + x, sums[i]);
        }
    }
}

} // namespace
} // namespace cv::epgif::streaming
