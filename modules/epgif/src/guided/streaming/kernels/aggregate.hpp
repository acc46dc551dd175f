#pragma once

// Steps 6 and 7 of Algorithm 1: the average of the coefficients over each pixel.

#include "guided/streaming/kernels/blocks.hpp"

namespace cv::epgif::streaming {
namespace {

/// Puts the model of the windows at element offset `at` into the column sums.
template <int N, Layout L>
void emitModel(const BlockSlots& slots, int at, const Floats (&a)[N], const Floats& b, const Floats& weight,
               const Floats& sourceMean)
{
    const int first = at * (N + 1 + static_cast<int>(L));
    for (int i = 0; i <= N; ++i)
    {
        const Floats coefficient = i < N ? a[i] : b;
        emit(slots, first + i * kLanes, L == Layout::Plain ? coefficient : weight * coefficient);
    }
    if constexpr (L != Layout::Plain)
        emit(slots, first + (N + 1) * kLanes, weight);
    if constexpr (L == Layout::WithMean)
        emit(slots, first + (N + 2) * kLanes, weight * sourceMean);
}

/// Equations 24 and 25. Where no window has any weight, 0 / 0 gives the NaN that is wanted.
template <int N, Layout L, bool WritesCoefficients>
EPGIF_KERNEL void aggregate(const AggregateRow& given)
{
    const AggregateRow row = given;
    slideByBlocks<Sum, N + 1 + static_cast<int>(L)>(row, [&](int x, auto& sums) {
        const int at = x * kLanes;
        prefetch(row.nextRow.start + x * row.nextRow.step);
        const auto averaged = [&](const Floats& sum) {
            if constexpr (L == Layout::Plain)
                return sum * load(row.reciprocalArea + at);
            else
                return sum / sums[N + 1];
        };
        if constexpr (L == Layout::WithMean)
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
    });
}

} // namespace
} // namespace cv::epgif::streaming
