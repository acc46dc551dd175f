// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/errors.hpp"

#include <vector>

namespace cv::epgif {

/// A bump allocator for one thread's scratch rows. It keeps its memory from tile to tile, so pages are
/// faulted in only once. Under AddressSanitizer, all memory that is not handed out is poisoned.
class Arena
{
public:
    /// How far a folded row (see guided/streaming/kernels.hpp) may be read beyond either end: one vector of
    /// the widest kind.
    static constexpr size_t kShiftBytes = 16 * sizeof(double);

    /// Without `zeroing`, memory is handed out untouched. That serves for a dry run, to learn from taken()
    /// how much a pipeline needs.
    explicit Arena(bool zeroing = true) : zeroing_(zeroing) {}
    Arena(const Arena&) = delete;
    ~Arena();

    /// `count` zeros, aligned for any vector.
    template <class T>
    T* zeros(size_t count)
    {
        return static_cast<T*>(take(count * sizeof(T), 0));
    }

    /// As zeros(), with kShiftBytes more zeros on either side, for a row that is read through Fold::offsets.
    template <class T>
    T* shiftable(size_t count)
    {
        return static_cast<T*>(take(count * sizeof(T), kShiftBytes));
    }

    /// `count` zeroed rows of `bytes` each, strideOf() bytes apart, with `margin` more zero bytes on either
    /// side. Returns the first row.
    void* take(size_t bytes, size_t margin, int count = 1);
    static size_t strideOf(size_t bytes, size_t margin);

    /// Makes all that was handed out available again.
    void reset();

    /// The bytes handed out since the last reset. After reserve(taken()), a new arena can serve the same
    /// requests without allocating.
    size_t taken() const { return taken_; }
    void reserve(size_t bytes);

private:
    bool zeroing_;
    std::vector<Mat> blocks_;
    size_t block_ = 0, used_ = 0, taken_ = 0;
};

/// A ring buffer of the last `depth` rows of some quantity, addressed by row number, which may be negative.
/// Copies share the rows. Builds with assertions record which row each slot holds, and check every read.
class RowRing
{
public:
    RowRing() = default;
    RowRing(Arena& arena, int depth, size_t floats, bool shiftable = false) : depth_(depth)
    {
        const size_t bytes = floats * sizeof(float), margin = shiftable ? Arena::kShiftBytes : 0;
        rows_ = static_cast<float*>(arena.take(bytes, margin, depth));
        stride_ = Arena::strideOf(bytes, margin) / sizeof(float);
#if EPGIF_ASSERTIONS
        records_ = arena.zeros<Record>(depth);
#endif
    }

    bool empty() const
    {
        return rows_ == nullptr;
    }

    /// The floats from one slot to the next. Row `y` is in slot y modulo the depth.
    size_t stride() const
    {
        return stride_;
    }

    /// For the writer of row `y`, which replaces row `y - depth`.
    float* claim(int y)
    {
        EPGIF_ASSERT(!empty());
#if EPGIF_ASSERTIONS
        records_[slotOf(y)] = {true, y};
#endif
        return rows_ + slotOf(y) * stride_;
    }

    /// Row `y`, which must have been claimed and not yet replaced. It may be changed in place.
    float* operator[](int y) const
    {
        EPGIF_ASSERT(!empty() && records_[slotOf(y)].claimed && records_[slotOf(y)].row == y);
        return rows_ + slotOf(y) * stride_;
    }

private:
    struct Record
    {
        bool claimed;
        int row;
    };

    int slotOf(int y) const
    {
        const int slot = y % depth_;
        return slot < 0 ? slot + depth_ : slot;
    }

    int depth_ = 1;
    size_t stride_ = 0;
    float* rows_ = nullptr;
    Record* records_ = nullptr; ///< One for each slot; in the arena, so that copies share them too.
};

} // namespace cv::epgif
