// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Window moments of grey data whose magnitude has a known limit, in half the registers that doubles take.
//
// Each value is divided by the limit, and it and its products are rounded to multiples of 2^-22. Those are
// summed as ints, so the sums never drift, however few pixels a window has left between holes, and a window
// of up to 511 pixels cannot overflow. A variance is then off by up to kQuantisedError of the limit's square;
// fixed_point.cpp decides where that is harmless.

#include "guided/streaming/kernels/aggregate.hpp"

namespace cv::epgif::streaming {
namespace {

/// Floats from 2 to 4 lie 2^-22 apart, so adding 3 rounds a term and leaves it in the low bits. The high bits
/// cancel between the row that enters and the row that leaves.
inline void addQuantised(int* column, const Floats& in, const Floats& out)
{
    const Floats three = Floats::all(3);
    store(column, load(column) + (bitsOf(in + three) - bitsOf(out + three)));
}

/// Sums the guide and its square, as stepGuide() does.
EPGIF_KERNEL inline void stepQuantised(const ColumnStep& given)
{
    const ColumnStep step = given;
    const Floats three = Floats::all(3), scale = Floats::all(1 / step.limits.guide);
    forEachPosition<4>(step.length, [&](Offset x) {
        int* const column = static_cast<int*>(step.columns) + 2 * x * kLanes;
        const Floats in = load(step.in.guide[0] + x * kLanes) * scale,
                     out = load(step.out.guide[0] + x * kLanes) * scale;
        addQuantised(column, in, out);
        // Squaring the rounded value keeps its rounding out of the variance.
        const auto squared = [&](const Floats& value) {
            return (value + three - three) * (value + three - three);
        };
        addQuantised(column + kLanes, squared(in), squared(out));
    });
}

/// Stores the mean and the variance, as guideTrace() does.
EPGIF_KERNEL inline void quantisedMoments(const GuideMomentsRow& given)
{
    const GuideMomentsRow row = given;
    const Floats quantum = Floats::all(0x1p-22f * row.limits.guide);
    slideWindow<FixedSums, 2>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        // The share is applied after the subtraction, since its own rounding would shift every variance one
        // way.
        const Floats share = quantum * load(row.areas.reciprocal + alias), total = toFloats(sums[0]),
                     squares = toFloats(sums[1]) * (load(row.areas.count + alias) * Floats::all(0x1p22f));
        store(row.moments + 2 * at, total * share);
        store(row.moments + 2 * at + kLanes,
              atLeast(lessProduct(squares, total, total), 0) * (share * share));
    });
}

/// For plain GIF with weights of 1 or 0: sums those, and then what stepPair() does.
template <bool SelfGuided>
EPGIF_KERNEL void stepQuantisedPair(const ColumnStep& given)
{
    constexpr int kCount = SelfGuided ? 3 : 5;
    const ColumnStep step = given;
    const Floats guideScale = Floats::all(1 / step.limits.guide),
                 sourceScale = Floats::all(1 / step.limits.source);
    forEachPosition<1>(step.length, [&](Offset x) {
        const Offset at = x * kLanes;
        const auto termsOf = [&](const WindowRow& row, Floats(&terms)[5]) {
            const Floats weight = load(row.weight + at),
                         guide = load(row.guide[0] + at) * (weight * guideScale),
                         source = load(row.source + at) * (weight * sourceScale);
            terms[0] = weight;
            terms[1] = guide;
            terms[2] = guide * guide;
            terms[3] = source;
            terms[4] = guide * source;
        };
        Floats in[5], out[5];
        termsOf(step.in, in);
        termsOf(step.out, out);
        for (int i = 0; i < kCount; ++i)
            addQuantised(static_cast<int*>(step.columns) + at * kCount + i * kLanes, in[i], out[i]);
    });
}

/// As fitPair(), from the sums of stepQuantisedPair(). `row.areas` are those without holes.
template <bool SelfGuided, Layout L>
EPGIF_KERNEL void fitQuantisedPair(const SourceMomentsRow& given)
{
    constexpr int kSource = SelfGuided ? 1 : 3;
    const SourceMomentsRow row = given;
    const Floats one = Floats::all(1),
                 lambda = Floats::all(row.lambda / (row.limits.guide * row.limits.guide)),
                 sourceUnit = Floats::all(row.limits.source),
                 slopeUnit = Floats::all(row.limits.source / row.limits.guide);
    slideWindow<FixedSums, kSource + 2>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const Floats count = toFloats(sums[0]), share = one / atLeast(count, 1);
        const auto meanOf = [&](int i) { return toFloats(sums[i]) * share; };
        const Floats guideMean = meanOf(1), sourceMean = meanOf(kSource),
                     a = (meanOf(kSource + 1) - guideMean * sourceMean) /
                         (meanOf(2) - guideMean * guideMean + lambda);
        emitModel<1, L>(
            row.slots, at, {SelfGuided ? a : a * slopeUnit}, (sourceMean - a * guideMean) * sourceUnit,
            count * (load(row.areas.reciprocal + alias) * Floats::all(0x1p-22f)), sourceMean * sourceUnit);
    });
}

} // namespace
} // namespace cv::epgif::streaming
