#pragma once

#include "guided/streaming/tile.hpp"

#include <algorithm>

namespace cv::epgif::streaming {

/// Sums one channel's coefficients down the columns, by the blocks of kernels/aggregate.hpp. The ring holds
/// the rows of the current block up to the newest, and beyond it the tails of the block before.
class CoefficientColumns
{
public:
    /// `count` is the number of interleaved quantities in a row.
    CoefficientColumns(Tile& tile, int count)
        : tile_(tile), height_(2 * tile.plan.radius.height + 1), vectors_(tile.length * count),
          ring_(tile.arena, height_, static_cast<size_t>(tile.width) * count),
          head_(tile.arena.zeros<float>(static_cast<size_t>(tile.width) * count))
    {
    }

    /// Where the next row goes. `window` receives the sum of the window that ends with it.
    CoefficientSlots slots(float* window) const
    {
        return {ring_[index_], index_ == 0 ? tile_.zeros : head_, atLast() ? tile_.zeros : ring_[index_ + 1],
                head_, window};
    }

    /// Fills the slots for a row outside the image.
    void fillWithZeros(const CoefficientSlots& next) const
    {
        const auto add = tile_.plan.kernels.add;
        std::fill_n(next.row, vectors_ * tile_.lanes, 0.f);
        add(next.head, next.row, next.newHead, vectors_);
        add(next.newHead, next.tail, next.window, vectors_);
    }

    /// Moves on once the slots are filled. A complete block is turned into its tails.
    void advance()
    {
        for (int i = height_ - 2; atLast() && i > 0; --i)
            tile_.plan.kernels.add(ring_[i], ring_[i + 1], ring_[i], vectors_);
        index_ = atLast() ? 0 : index_ + 1;
    }

private:
    bool atLast() const { return index_ == height_ - 1; }

    const Tile& tile_;
    int height_, vectors_, index_ = 0;
    RowRing ring_;
    float* head_;
};

} // namespace cv::epgif::streaming
