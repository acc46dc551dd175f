// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Missing data: the weight of each pixel, and the bounds of what fills a hole.

#include "guided/streaming/kernels/blocks.hpp"
#include "guided/streaming/kernels/folding.hpp"

namespace cv::epgif::streaming {
namespace {

EPGIF_KERNEL inline void multiply(const float* first, const float* second, float* out, int length)
{
    forEachPosition<4>(length, [=](Offset x) {
        store(out + x * kLanes, load(first + x * kLanes) * load(second + x * kLanes));
    });
}

EPGIF_KERNEL inline void readMask(const float* mask, float* weights, float* known, int length)
{
    const Floats zero = Floats::all(0), one = Floats::all(1);
    for (int at = 0; at < length * kLanes; at += kLanes)
    {
        const Floats value = load(mask + at), present = ifLess(Floats::all(kLightestPixel), value, one, zero);
        store(known + at, present);
        store(weights + at, present * smaller(value, one));
    }
}

EPGIF_KERNEL inline bool dropHoles(float* values, const float* prior, float* weights, int length, float limit)
{
    Ints peak = Ints::all(0);
    const Floats zero = Floats::all(0), infinity = fromBits(Ints::all(0x7F800000));
    for (int at = 0; at < length * kLanes; at += kLanes)
    {
        const Floats value = load(values + at),
                     weight = ifLess(magnitude(value), infinity, load(prior + at), zero),
                     kept = ifPositive(weight, value, zero);
        store(weights + at, weight);
        store(values + at, kept);
        peak = larger(peak, magnitudeBits(kept));
    }
    return isWithin(peak, limit);
}

EPGIF_KERNEL inline void emitExtremes(const float* values, const float* weights, int length,
                                      const BlockSlots& given)
{
    const BlockSlots slots = given;
    const Floats identity = Floats::all(Maximum::kIdentity);
    for (int at = 0; at < length * kLanes; at += kLanes)
    {
        const Floats value = load(values + at), weight = load(weights + at);
        emit<Maximum>(slots, 2 * at, ifPositive(weight, value, identity));
        emit<Maximum>(slots, 2 * at + kLanes, ifPositive(weight, Floats::all(0) - value, identity));
    }
}

EPGIF_KERNEL inline void boundFills(const BoundsRow& given)
{
    const BoundsRow row = given;
    slideByBlocks<Maximum, 2>(row, [&](Offset x, const auto& extremes) {
        const Floats value = load(row.result + x * kLanes), highest = extremes[0],
                     lowest = Floats::all(0) - extremes[1];
        // Clamp by comparisons, which keep a NaN. On some processors min and max do not.
        const Floats bounded = ifLess(highest, value, highest, ifLess(value, lowest, lowest, value));
        store(row.result + x * kLanes, ifPositive(load(row.weight + x * kLanes), value, bounded));
    });
}

} // namespace
} // namespace cv::epgif::streaming
