#pragma once

// The moments of the 3x3 window, in three ways. Each class walks along a row of a guide of N channels: next()
// gives the moments at position x, for x = 0, 1, 2 and so on.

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

/// From the sums of differences to `centres`, and of their squares. `share` is one over their number.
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
    patch.variance = larger(patch.variance, Floats::all(0));
    return patch;
}

/// Three pixels of a column, as differences from the middle one, so that a flat patch gives exact zeros.
template <int N>
struct FloatColumn
{
    FloatColumn(const EdgeRow& row, Offset at) : inside(load(row.inside + at))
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

    PatchMoments<N> between(const FloatColumn& left, const FloatColumn& right, const EdgeRow& row,
                            Offset at) const
    {
        Floats totals[N], totalSquares = squares;
        for (int i = 0; i < N; ++i)
            totals[i] = sums[i];
        const auto absorb = [&](const FloatColumn& other) {
            Floats otherSquares = other.squares;
            for (int i = 0; i < N; ++i)
            {
                const Floats step = other.centres[i] - centres[i],
                             shifted = other.sums[i] + Floats::all(row.rows) * step;
                totals[i] = totals[i] + other.inside * shifted;
                otherSquares = otherSquares + step * (shifted + other.sums[i]);
            }
            totalSquares = totalSquares + other.inside * otherSquares;
        };
        absorb(left);
        absorb(right);
        return fromDifferences(centres, totals, totalSquares, load(row.areas.reciprocal + at));
    }

    Floats inside, centres[N], sums[N], squares;
};

/// The same for bytes, whose plain sums are exact and so take half the work. Holes, being 0, only change the
/// count.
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
                            Offset at) const
    {
        const Floats area = WithHoles ? left.count + count + right.count : load(row.areas.count + at);
        const Floats share = WithHoles ? load(row.known[1] + at) / larger(area, Floats::all(1))
                                       : load(row.areas.reciprocal + at);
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

/// Neighbouring windows share their columns.
template <class Column>
class SlidingPatch
{
public:
    explicit SlidingPatch(const EdgeRow& row) : left_(row, row.fold.offsets[-1]), middle_(row, 0) {}

    auto next(const EdgeRow& row, Offset x)
    {
        const Column right(row, row.fold.offsets[x + 1]);
        auto patch = middle_.between(left_, right, row, x * kLanes);
        left_ = middle_;
        middle_ = right;
        return patch;
    }

private:
    Column left_, middle_;
};

/// The middle of a column of floats may be a hole, so every difference is taken from the window's own centre.
template <int N>
struct FloatPatchWithHoles
{
    explicit FloatPatchWithHoles(const EdgeRow& /*row*/) {}

    static PatchMoments<N> next(const EdgeRow& row, Offset x)
    {
        const Offset before = row.fold.offsets[x - 1], at = x * kLanes, after = row.fold.offsets[x + 1];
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
