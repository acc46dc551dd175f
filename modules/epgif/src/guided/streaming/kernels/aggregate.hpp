#pragma once

// Steps 6 and 7 of Algorithm 1: the average of the coefficients over each pixel.
//
// They are summed in single precision, where a running sum would drift and lose small weights. So nothing is
// subtracted: the axis is cut into blocks as long as a window, and each window is the tail of one block plus
// the head of the next.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// Puts one vector of coefficients into the column sums. Kernels that fit windows end with this, so that
/// their arithmetic hides its traffic.
inline void emit(const CoefficientSlots& slots, int at, Floats value)
{
    const Floats head = load(slots.head + at) + value;
    store(slots.window + at, head + load(slots.tail + at));
    store(slots.newHead + at, head);
    store(slots.row + at, value);
}

EPGIF_KERNEL inline void add(const float* first, const float* second, float* sum, int count)
{
    for (int at = 0; at < count * kLanes; at += 4 * kLanes)
        for (int i = 0; i < 4 * kLanes; i += kLanes)
            store(sum + at + i, load(first + at + i) + load(second + at + i));
}

/// Calls visit(element offset, window sums) for each vector of a row of `Count` interleaved quantities.
template <int Count, class Visit>
void sumByBlocks(const AggregateRow& row, const Visit& visit)
{
    const Fold& fold = row.fold;
    const int width = 2 * fold.radius + 1;
    const auto accumulate = [&](Floats(&sums)[Count], int x) {
        const float* column = row.columns + fold.offsets[x];
        for (int i = 0; i < Count; ++i)
            sums[i] = sums[i] + load(column + i * kLanes);
    };
    for (int first = 0; first < fold.length; first += width)
    {
        Floats tail[Count], head[Count];
        for (int i = 0; i < Count; ++i)
            tail[i] = head[i] = Floats::all(0);
        for (int j = width - 1; j >= 0; --j)
        {
            accumulate(tail, first + j - fold.radius);
            for (int i = 0; i < Count; ++i)
                store(row.scratch + (j * Count + i) * kLanes, tail[i]);
        }
        const int count = fold.length - first < width ? fold.length - first : width;
        for (int j = 0; j < count; ++j)
        {
            Floats sums[Count];
            for (int i = 0; i < Count; ++i)
                sums[i] = head[i] + load(row.scratch + (j * Count + i) * kLanes);
            prefetch(row.nextRow.start + (first + j) * row.nextRow.step);
            visit((first + j) * kLanes, sums);
            accumulate(head, first + j + fold.radius + 1);
        }
    }
}

/// Equations 24 and 25.
template <int N, bool Weighted, bool Coefficients>
EPGIF_KERNEL void aggregate(const AggregateRow& given)
{
    const AggregateRow row = given;
    sumByBlocks<N + 1 + Weighted>(row, [&](int at, const auto& sums) {
        const auto averaged = [&](Floats sum) {
            if constexpr (Weighted)
                return sum / sums[N + 1];
            else
                return sum * load(row.reciprocalArea + at);
        };
        if constexpr (Coefficients)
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
