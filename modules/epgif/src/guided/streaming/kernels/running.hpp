// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Running sums along a row.

#include "guided/streaming/kernels/arithmetic.hpp"
#include "guided/streaming/kernels/walking.hpp"

#include <type_traits>

namespace cv::epgif::streaming {
namespace {

/// Stores the vectors at negative positions, which the row's first window needs, with zeros in the lanes that
/// lie before the row's start. Read through Fold::offsets, those lanes would hold another quantity, perhaps a
/// far larger one. A running sum of floats would keep its rounding error after it has left the window; ints
/// and doubles need no such care.
template <int Count>
void storeLeadIn(const Fold& fold, float* columns)
{
    constexpr float kLaneNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Floats runsBack = Floats::all(0);
    for (Offset x = -1, next = -1; x >= -fold.radius - 1; --x)
    {
        if (x == next)
        {
            runsBack = runsBack + Floats::all(1);
            next -= fold.length;
        }
        for (int i = 0; i < Count; ++i)
            store(columns + (x * Count + i) * kLanes, ifLess(load(kLaneNumbers), runsBack, Floats::all(0),
                                                             load(columns + fold.offsets[x] + i * kLanes)));
    }
}

/// Calls visit(element offset, its alias, window sums) for each vector of a row of `Count` interleaved column
/// sums.
template <class Sums, int Count, class Row, class Visit>
void slideWindow(const Row& row, const Prefetch& nextRow, const Visit& visit)
{
    constexpr bool kLeadIn = std::is_same_v<Sums, FloatSums>;
    const Fold& fold = row.fold;
    const Offset radius = fold.radius;
    auto* const columns = static_cast<typename Sums::Real::Scalar*>(row.columns);
    if constexpr (kLeadIn)
        storeLeadIn<Count>(fold, columns);
    const auto behind = [&](Offset x) { return columns + (kLeadIn ? x * Count * kLanes : fold.offsets[x]); };
    typename Sums::Total sums[Count];
    for (auto& sum : sums)
        sum = Sums::Total::all(0);
    for (Offset x = -radius - 1; x < radius; ++x)
        for (int i = 0; i < Count; ++i)
            sums[i] =
                sums[i] + Sums::toTotal(load((x < 0 ? behind(x) : columns + fold.offsets[x]) + i * kLanes));
    AliasWalk aliasOf(fold.aliases);
    const auto move = [&](Offset x, const auto* in, const auto* out) {
        for (int i = 0; i < Count; ++i)
            sums[i] = sums[i] + Sums::toTotal(load(in + i * kLanes) - load(out + i * kLanes));
        visit(x * kLanes, aliasOf(x * kLanes), sums);
    };
    const auto moveByOffsets = [&](Offset first, Offset end) {
        for (Offset x = first; x < end; ++x)
        {
            fetchAhead(nextRow, x);
            move(x, columns + fold.offsets[x + radius], behind(x - radius - 1));
        }
    };
    if constexpr (unrollingOf<Sums>(Count) == 1)
        moveByOffsets(0, fold.length);
    else
    {
        // The middle of the row is addressed directly, without Fold::offsets. That pays only where the loop
        // body is short.
        const Offset first = (radius + 4) & ~3, end = (fold.length - radius) & ~3;
        const Offset head = first < end ? first : 0, middle = first < end ? end - first : 0;
        moveByOffsets(0, head);
        const auto *in = columns + (head + radius) * Count * kLanes,
                   *out = in - (2 * radius + 1) * Count * kLanes;
        forEachPosition<4>(middle, [&](Offset x) {
            if ((x & (kVectorsInLine - 1)) == 0)
                fetchAhead(nextRow, head + x);
            move(head + x, in + x * Count * kLanes, out + x * Count * kLanes);
        });
        moveByOffsets(head + middle, fold.length);
    }
}

} // namespace
} // namespace cv::epgif::streaming
