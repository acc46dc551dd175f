// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/tile.hpp"

#include <algorithm>

namespace cv::epgif::streaming {

/// Window sums, or maxima, down the columns, by the block scheme of kernels/blocks.hpp. The "head" combines
/// the current block's rows so far. The ring holds those rows, and after them the "tails" of the previous
/// block: at each position, its rows from there to its end, combined. A window is the head and a tail. The
/// kernels combine the two as they read them, which costs less than to store it.
///
/// The last block starts at the first row that no window ever leaves. Neither those rows nor the rows above
/// the image need a place in the ring, so beyond a third of the image's height, a larger radius takes fewer
/// rows.
///
/// Fixed-point sums are exact and need no blocks. The head is then a running sum, and the ring holds plain
/// rows.
class BlockColumns
{
public:
    /// A row has `count` interleaved quantities. `identity` is a row that leaves any other unchanged when
    /// they are combined. `fixed` is for sums in fixed point. Blocks start at the same rows of the image, so
    /// that sums round alike wherever a tile starts.
    BlockColumns(Tile& tile, int radius, int count, MakeTails makeTails, const float* identity,
                 const FixedScales* fixed = nullptr)
        : makeTails_(makeTails), identity_(identity), fixed_(fixed), height_(2 * radius + 1),
          vectors_(tile.length * count), floats_(static_cast<size_t>(tile.width) * count),
          head_(tile.arena.shiftable<float>(floats_))
    {
        const int leaving = tile.plan.size.height - radius - 1;
        firstKept_ = fixed || tile.plan.recipe.reflected ? 0 : std::max(height_ - leaving, 0);
        index_ = ((tile.own.y - radius - 1 - leaving) % height_ + height_) % height_;
        // The ring is addressed by position in the block, and its zeros stand for the rows above the first.
        // The positions before firstKept_ share the one slot before it.
        ring_ = RowRing(tile.arena, height_ - firstKept_ + 1, floats_, true);
        for (int i = 0; i <= height_ - firstKept_; ++i)
            ring_.claim(i);
    }

    /// Moves on to the next row, and returns where a kernel writes it.
    BlockSlots nextSlots()
    {
        index_ = (index_ + 1) % height_;
        if (fixed_)
            return {slot(index_), nullptr, head_, *fixed_};
        // No window needs the tail that is a whole block.
        if (const int first = std::max(firstKept_, 1); index_ == 0 && first < height_)
            makeTails_(slot(first), ring_.stride(), height_ - first, vectors_);
        return {slot(index_), index_ == 0 ? identity_ : head_, head_, {}};
    }

    /// Fills the slots for a row outside the image.
    void fillWithIdentity(const BlockSlots& slots) const
    {
        if (fixed_)
        {
            auto *sums = reinterpret_cast<unsigned*>(head_),
                 *leaving = reinterpret_cast<unsigned*>(slots.row);
            std::transform(sums, sums + floats_, leaving, sums, std::minus<>());
        }
        else if (slots.head != head_)
            std::copy_n(identity_, floats_, head_);
        std::copy_n(identity_, floats_, slots.row);
    }

    /// The two parts of the windows that end at the current row. In fixed point, the heads are all of them.
    float* heads() const { return head_; }
    const float* tails() const
    {
        const int first = std::max(index_ + 1, firstKept_);
        return first == height_ ? identity_ : slot(first);
    }

private:
    float* slot(int index) const { return ring_[std::max(index - firstKept_ + 1, 0)]; }

    MakeTails makeTails_;
    const float* identity_;
    const FixedScales* fixed_;
    int height_, vectors_;
    int index_;     ///< The current row's position in its block.
    int firstKept_; ///< The first position whose rows a tail can need.
    size_t floats_;
    RowRing ring_;
    float* head_;
};

} // namespace cv::epgif::streaming
