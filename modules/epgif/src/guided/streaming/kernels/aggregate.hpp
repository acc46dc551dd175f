// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Steps 6 and 7 of Algorithm 1: the average of the coefficients over each pixel.

#include "guided/streaming/kernels/blocks.hpp"
#include "guided/streaming/kernels/running.hpp"

namespace cv::epgif::streaming {
namespace {

/// Whether quantity `i` of a Layout is b or the source's mean.
constexpr bool hasScaleOfB(int guides, int i)
{
    return i == guides || i == guides + 2;
}

/// Adds the coefficients of the windows at element offset `at` to the column sums, in layout L.
template <int N, Layout L>
void emitModel(const BlockSlots& slots, Offset at, const Floats (&a)[N], const Floats& b,
               const Floats& weight, const Floats& sourceMean)
{
    const Offset first = at * coefficientsOf(N, L);
    const auto factor = [&](int i) {
        const Floats scale = Floats::all(hasScaleOfB(N, i) ? slots.scales.intercept : slots.scales.slope);
        return L == Layout::Fixed ? scale : isFixed(L) ? scale * weight : weight;
    };
    const auto put = [&](int i, const Floats& value) {
        if constexpr (isFixed(L))
            emitFixed(slots, first + i * kLanes, rounded(value));
        else
            emit(slots, first + i * kLanes, value);
    };
    for (int i = 0; i <= N; ++i)
    {
        const Floats coefficient = i < N ? a[i] : b;
        put(i, L == Layout::Plain ? coefficient : factor(i) * coefficient);
    }
    if constexpr (L >= Layout::Weighted)
        put(N + 1, factor(0));
    if constexpr (L >= Layout::WithMean)
        put(N + 2, factor(N + 2) * sourceMean);
}

/// Equations 24 and 25. Where no window has any weight, 0 / 0 gives the NaN that is wanted.
template <int N, Layout L, bool WritesCoefficients>
EPGIF_KERNEL void aggregate(const AggregateRow& given)
{
    constexpr int kCount = coefficientsOf(N, L);
    const AggregateRow row = given;
    const auto finish = [&](Offset at, [[maybe_unused]] Offset alias, auto& sums) {
        const auto averaged = [&](const Floats& sum) {
            if constexpr (L < Layout::Weighted)
                return sum * load(row.reciprocalArea + alias);
            else
                return sum / sums[N + 1];
        };
        if constexpr (L >= Layout::WithMean)
        {
            const Floats known = load(row.guideKnown + at);
            sums[N] = ifPositive(known, sums[N], sums[N + 2]);
            for (int i = 0; i < N; ++i)
                sums[i] = sums[i] * known;
        }
        if constexpr (WritesCoefficients)
        {
            for (int i = 0; i <= N; ++i)
                store(row.out[i] + at, averaged(sums[i]));
        }
        else
        {
            Floats result = sums[N];
            for (int i = 0; i < N; ++i)
                result = result + sums[i] * load(row.guide[i] + at);
            store(row.out[0] + at, averaged(result));
        }
    };
    if constexpr (isFixed(L))
    {
        // With weights, W has the scale of a slope, which cancels in the division. Only b and the mean need
        // rescaling then.
        const float unit = L == Layout::Fixed ? 1 : row.scales.slope;
        const Floats slopeUnit = Floats::all(unit / row.scales.slope),
                     interceptUnit = Floats::all(unit / row.scales.intercept);
        slideWindow<FixedSums, kCount>(row, row.nextRow, [&](Offset at, Offset alias, const auto& totals) {
            Floats sums[kCount];
            for (int i = 0; i < kCount; ++i)
                sums[i] = hasScaleOfB(N, i)    ? toFloats(totals[i]) * interceptUnit
                          : L == Layout::Fixed ? toFloats(totals[i]) * slopeUnit
                                               : toFloats(totals[i]);
            finish(at, alias, sums);
        });
    }
    else
    {
        AliasWalk aliasOf(row.fold.aliases);
        slideByBlocks<Sum, kCount>(row, [&](Offset x, auto& sums) {
            fetchAhead(row.nextRow, x);
            finish(x * kLanes, L < Layout::Weighted ? aliasOf(x * kLanes) : 0, sums);
        });
    }
}

} // namespace
} // namespace cv::epgif::streaming
