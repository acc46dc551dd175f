// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The moments of the 3x3 window ("patch"), in three ways: for floats, for bytes, and for floats with holes.
// Each class walks along a row of a guide of N channels. Its next() gives the moments at position x, for x =
// 0, 1, 2 and so on, and takes the alias of x and the element offset of the position after x.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

template <int N>
struct PatchMoments
{
    Floats means[N];
    Floats variance; ///< Summed over the channels; 0 at a hole.
};

inline Floats pixelsAt(const EdgeRow& row, int line, int channel, Offset at)
{
    return load(row.guide[line] + (at + channel * Offset{row.planeStride}));
}

/// The moments, from the sums of the pixels' differences to `centres` and of their squares. `share` is 1 over
/// the number of pixels.
template <int N>
PatchMoments<N> fromDifferences(const Floats (&centres)[N], const Floats (&totals)[N], const Floats& squares,
                                const Floats& share)
{
    PatchMoments<N> patch{{}, squares * share};
    for (int i = 0; i < N; ++i)
    {
        const Floats shift = totals[i] * share;
        patch.means[i] = centres[i] + shift;
        patch.variance = patch.variance - shift * shift;
    }
    patch.variance = atLeast(patch.variance, 0);
    return patch;
}

/// Three pixels of a column, as differences from the middle one, so that a flat patch gives exact zeros.
template <int N>
struct FloatColumn
{
    FloatColumn(const EdgeRow& row, Offset at)
    {
        for (int i = 0; i < N; ++i)
        {
            centres[i] = pixelsAt(row, 1, i, at);
            const Floats up = pixelsAt(row, 0, i, at) - centres[i],
                         down = pixelsAt(row, 2, i, at) - centres[i];
            sums[i] = up + down;
            squares = (i == 0 ? up * up : squares + up * up) + down * down;
        }
    }

    Floats centres[N], sums[N], squares;
};

/// Each column's differences are computed once, and reused by the windows on both its sides, after a shift to
/// those windows' centres.
template <int N>
class FloatPatch
{
public:
    explicit FloatPatch(const EdgeRow& row) : middle_(row, row.fold.offsets[-1]), window_(middle_)
    {
        moveOn(row, FloatColumn<N>(row, 0), load(row.linked + row.fold.offsets[-1]));
    }

    PatchMoments<N> next(const EdgeRow& row, Offset /*x*/, Offset alias, Offset after)
    {
        const FloatColumn<N> whole = moveOn(row, FloatColumn<N>(row, after), load(row.linked + alias));
        return fromDifferences(whole.centres, whole.sums, whole.squares, load(row.areas.reciprocal + alias));
    }

private:
    /// Returns the sums of the window that the column `right` completes. A column that does not exist is
    /// zeros, and has a `linked` of 0.
    FloatColumn<N> moveOn(const EdgeRow& row, const FloatColumn<N>& right, const Floats& linked)
    {
        FloatColumn<N> whole = window_;
        whole.squares = whole.squares + right.squares;
        window_ = right;
        window_.squares = window_.squares + middle_.squares;
        for (int i = 0; i < N; ++i)
        {
            const Floats step = (right.centres[i] - middle_.centres[i]) * linked,
                         rows = Floats::all(row.rows);
            const Floats fromRight = right.sums[i] + rows * step, fromLeft = middle_.sums[i] - rows * step;
            whole.sums[i] = whole.sums[i] + fromRight;
            whole.squares = whole.squares + step * (fromRight + right.sums[i]);
            window_.sums[i] = window_.sums[i] + fromLeft;
            window_.squares = window_.squares - step * (fromLeft + middle_.sums[i]);
        }
        middle_ = right;
        return whole;
    }

    FloatColumn<N> middle_;
    FloatColumn<N> window_; ///< The sums of middle_ and of the column to its left.
};

/// Three pixels of a column of bytes. Plain sums of bytes are exact, so they need no differences, and take
/// half the work. Holes are 0, and change only the count.
template <int N, bool WithHoles>
struct ByteColumn
{
    ByteColumn(const EdgeRow& row, Offset at)
    {
        for (int i = 0; i < N; ++i)
        {
            const Floats up = pixelsAt(row, 0, i, at), centre = pixelsAt(row, 1, i, at),
                         down = pixelsAt(row, 2, i, at);
            sums[i] = up + centre + down;
            const Floats own = up * up + centre * centre + down * down;
            squares = i == 0 ? own : squares + own;
        }
        count = WithHoles ? load(row.known[0] + at) + load(row.known[1] + at) + load(row.known[2] + at)
                          : Floats::all(0);
    }

    PatchMoments<N> between(const ByteColumn& left, const ByteColumn& right, const EdgeRow& row,
                            Offset alias) const
    {
        const Floats area = WithHoles ? left.count + count + right.count : load(row.areas.count + alias);
        const Floats share = WithHoles ? load(row.known[1] + alias) / larger(area, Floats::all(1))
                                       : load(row.areas.reciprocal + alias);
        PatchMoments<N> patch{{}, (left.squares + squares + right.squares) * area};
        for (int i = 0; i < N; ++i)
        {
            const Floats total = left.sums[i] + sums[i] + right.sums[i];
            patch.means[i] = total * share;
            patch.variance = patch.variance - total * total;
        }
        patch.variance = patch.variance * share * share;
        return patch;
    }

    Floats sums[N], squares, count;
};

/// For bytes, with or without holes. Neighbouring windows share their columns.
template <int N, bool WithHoles>
class BytePatch
{
public:
    explicit BytePatch(const EdgeRow& row) : left_(row, row.fold.offsets[-1]), middle_(row, 0) {}

    auto next(const EdgeRow& row, Offset /*x*/, Offset alias, Offset after)
    {
        const ByteColumn<N, WithHoles> right(row, after);
        auto patch = middle_.between(left_, right, row, alias);
        left_ = middle_;
        middle_ = right;
        return patch;
    }

private:
    ByteColumn<N, WithHoles> left_, middle_;
};

/// The middle of a column of floats may be a hole, so every difference is taken from the window's own centre.
template <int N>
struct FloatPatchWithHoles
{
    explicit FloatPatchWithHoles(const EdgeRow& /*row*/) {}

    static PatchMoments<N> next(const EdgeRow& row, Offset x, Offset /*alias*/, Offset after)
    {
        const Offset before = row.fold.offsets[x - 1], at = x * kLanes;
        Floats centres[N], totals[N], count = Floats::all(1), squares = Floats::all(0);
        for (int i = 0; i < N; ++i)
        {
            centres[i] = pixelsAt(row, 1, i, at);
            totals[i] = Floats::all(0);
        }
        // In pairs, which halves the chains of additions.
        const auto absorb = [&](int v, Offset first, int w, Offset second) {
            const Floats known = load(row.known[v] + first), otherKnown = load(row.known[w] + second);
            count = count + (known + otherKnown);
            for (int i = 0; i < N; ++i)
            {
                const Floats step = known * (pixelsAt(row, v, i, first) - centres[i]);
                const Floats other = otherKnown * (pixelsAt(row, w, i, second) - centres[i]);
                totals[i] = totals[i] + (step + other);
                squares = squares + (step * step + other * other);
            }
        };
        absorb(0, before, 0, after);
        absorb(1, before, 1, after);
        absorb(2, before, 2, after);
        absorb(0, at, 2, at);
        return fromDifferences(centres, totals, squares, load(row.known[1] + at) / count);
    }
};

} // namespace
} // namespace cv::epgif::streaming
