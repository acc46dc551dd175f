// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/tile.hpp"

#include <algorithm>

namespace cv::epgif::streaming {

/// Window sums, or maxima, down the columns, by the block scheme of kernels/blocks.hpp. The "head" combines
/// the current block's rows so far. The ring holds those rows, and after them the "tails" of the previous
/// block: at each position, its rows from there to its end, combined.
///
/// Fixed-point sums are exact and need no blocks. The head is then a running sum, and the ring holds plain
/// rows.
class BlockColumns
{
public:
    /// A row has `count` interleaved quantities. `identity` is a row that leaves any other unchanged under
    /// `combine`. Blocks start at fixed rows of the image, so that sums round alike wherever a tile starts.
    BlockColumns(Tile& tile, int radius, int count, Combine combine, const float* identity)
        : combine_(combine), identity_(identity), height_(2 * radius + 1), vectors_(tile.length * count),
          index_(tile.own.y % height_), floats_(static_cast<size_t>(tile.width) * count),
          ring_(tile.arena, height_, floats_), head_(tile.arena.shiftable<float>(floats_)),
          fixed_(isFixed(tile.layout) ? &tile.plan.fixedPoint->scales : nullptr)
    {
        // The ring is addressed by position in the block, and its zeros stand for the rows above the first.
        for (int i = 0; i < height_; ++i)
            ring_.claim(i);
    }

    /// Where a kernel writes the next row. The window that ends at that row goes to the returned
    /// BlockSlots::window, which is `window` except in fixed point.
    BlockSlots slots(float* window) const
    {
        if (fixed_)
            return {ring_[index_], nullptr, nullptr, nullptr, head_, *fixed_};
        return {ring_[index_],
                index_ == 0 ? identity_ : head_,
                atLast() ? identity_ : ring_[index_ + 1],
                head_,
                window,
                {}};
    }

    /// Fills the slots for a row outside the image.
    void fillWithIdentity(const BlockSlots& next) const
    {
        if (fixed_)
        {
            auto *sums = reinterpret_cast<unsigned*>(next.window),
                 *leaving = reinterpret_cast<unsigned*>(next.row);
            std::transform(sums, sums + floats_, leaving, sums, std::minus<>());
            std::fill_n(leaving, floats_, 0);
            return;
        }
        std::copy_n(identity_, floats_, next.row);
        combine_(next.head, next.row, next.newHead, vectors_);
        combine_(next.newHead, next.tail, next.window, vectors_);
    }

    /// Moves on once the slots are filled. A complete block is turned into its tails.
    void advance()
    {
        for (int i = height_ - 2; !fixed_ && atLast() && i > 0; --i)
            combine_(ring_[i], ring_[i + 1], ring_[i], vectors_);
        index_ = atLast() ? 0 : index_ + 1;
    }

private:
    bool atLast() const { return index_ == height_ - 1; }

    Combine combine_;
    const float* identity_;
    int height_, vectors_, index_;
    size_t floats_;
    RowRing ring_;
    float* head_;
    const FixedScales* fixed_;
};

} // namespace cv::epgif::streaming
