// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Window moments of a grey guide whose magnitude has a known limit, in half the registers that doubles take.
//
// Each value is divided by the limit, and it and its square are rounded to multiples of 2^-22. Those are
// summed as ints, so the sums never drift, and a window of up to 511 pixels cannot overflow. A variance is
// then off by up to kQuantisedError of the limit's square; fixed_point.cpp decides where that is harmless.

#include "guided/streaming/kernels/running.hpp"

namespace cv::epgif::streaming {
namespace {

/// Sums the guide and its square, as stepGuide() does.
EPGIF_KERNEL inline void stepQuantised(const ColumnStep& given)
{
    const ColumnStep step = given;
    // Floats from 2 to 4 lie 2^-22 apart, so adding 3 rounds a term and leaves it in the low bits. The high
    // bits cancel between the row that enters and the row that leaves.
    const Floats three = Floats::all(3), scale = Floats::all(1 / step.limit);
    const auto squared = [&](const Floats& shifted) { return (shifted - three) * (shifted - three) + three; };
    forEachPosition<4>(step.length, [&](Offset x) {
        int* const column = static_cast<int*>(step.columns) + 2 * x * kLanes;
        const Floats in = load(step.in.guide[0] + x * kLanes) * scale + three,
                     out = load(step.out.guide[0] + x * kLanes) * scale + three;
        store(column, load(column) + (bitsOf(in) - bitsOf(out)));
        store(column + kLanes, load(column + kLanes) + (bitsOf(squared(in)) - bitsOf(squared(out))));
    });
}

/// Stores the mean and the variance, as guideTrace() does.
EPGIF_KERNEL inline void quantisedMoments(const GuideMomentsRow& given)
{
    const GuideMomentsRow row = given;
    const Floats quantum = Floats::all(0x1p-22f * row.limit);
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

} // namespace
} // namespace cv::epgif::streaming
