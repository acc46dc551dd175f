// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Sums and maxima over sliding windows, without ever subtracting a value (van Herk's scheme).
//
// A running sum of floats would drift and lose small weights, and a maximum cannot be undone. So the axis is
// cut into blocks as long as a window, and each window is the tail of one block with the head of the next.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

#include <cfloat>

namespace cv::epgif::streaming {
namespace {

struct Sum
{
    static constexpr float kIdentity = 0;
    static Floats of(const Floats& a, const Floats& b) { return a + b; }
};

struct Maximum
{
    static constexpr float kIdentity = -FLT_MAX;
    static Floats of(const Floats& a, const Floats& b) { return larger(a, b); }
};

/// Implements MakeTails. It climbs a few columns at a time, so that their tails stay in registers.
template <class Operation>
EPGIF_KERNEL void makeTails(float* rows, size_t stride, int height, int count)
{
    for (Offset at = 0; at < count * kLanes; at += 4 * kLanes)
    {
        Floats tails[4];
        for (Floats& tail : tails)
            tail = Floats::all(Operation::kIdentity);
        for (int y = height - 1; y >= 0; --y)
            for (int i = 0; i < 4; ++i)
            {
                float* const slot = rows + y * stride + at + i * kLanes;
                tails[i] = Operation::of(load(slot), tails[i]);
                store(slot, tails[i]);
            }
    }
}

/// Adds one vector of a new row to BlockColumns. The fitting kernels call this directly, so that their
/// arithmetic overlaps its memory traffic.
template <class Operation = Sum>
void emit(const BlockSlots& slots, Offset at, const Floats& value)
{
    store(slots.newHead + at, Operation::of(load(slots.head + at), value));
    store(slots.row + at, value);
}

/// As emit(), for fixed point, where a plain running sum is exact.
inline void emitFixed(const BlockSlots& slots, Offset at, const Ints& value)
{
    int *const row = reinterpret_cast<int*>(slots.row) + at, *const window =
                                                                 reinterpret_cast<int*>(slots.newHead) + at;
    store(window, value - load(row) + load(window));
    store(row, value);
}

/// Calls visit(position, windows) for each vector of a row of `Count` interleaved quantities, where `windows`
/// are their sums or maxima over the horizontal window.
template <class Operation, int Count, class Row, class Visit>
void slideByBlocks(const Row& row, const Visit& visit)
{
    const Fold& fold = row.fold;
    const Offset width = 2 * fold.radius + 1;
    const int* offsets = fold.offsets - fold.radius;
    const auto accumulate = [&](Floats(&sums)[Count], Offset x) {
        const float *head = static_cast<const float*>(row.columns) + offsets[x],
                    *tail = row.tails + offsets[x];
        for (int i = 0; i < Count; ++i)
            sums[i] = Operation::of(sums[i], Operation::of(load(head + i * kLanes), load(tail + i * kLanes)));
    };
    for (Offset first = 0; first < fold.length; first += width)
    {
        Floats tail[Count], head[Count];
        for (int i = 0; i < Count; ++i)
            tail[i] = head[i] = Floats::all(Operation::kIdentity);
        EPGIF_UNROLL
        for (Offset j = width - 1; j >= 0; --j)
        {
            accumulate(tail, first + j);
            for (int i = 0; i < Count; ++i)
                store(row.scratch + (j * Count + i) * kLanes, tail[i]);
        }
        const Offset count = fold.length - first < width ? fold.length - first : width;
        for (Offset j = 0; j < count; ++j)
        {
            Floats windows[Count];
            for (int i = 0; i < Count; ++i)
                windows[i] = Operation::of(head[i], load(row.scratch + (j * Count + i) * kLanes));
            visit(first + j, windows);
            accumulate(head, first + j + width);
        }
    }
}

} // namespace
} // namespace cv::epgif::streaming
