#pragma once

// The mean and variance of the 3x3 window, in three ways. Each class walks along a row of one guide channel:
// after start(), next() gives the moments at position x, for x = 0, 1, 2 and so on.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

struct PatchMoments
{
    Floats mean, variance;
};

/// Three pixels of a column, as differences from the middle one, so that a flat patch gives exact zeros.
struct FloatColumn
{
    FloatColumn() = default;
    FloatColumn(const EdgeRow& row, const ThreeRows& pixels, int at)
        : centre(load(pixels[1] + at)), inside(load(row.inside + at))
    {
        const Floats up = load(pixels[0] + at) - centre, down = load(pixels[2] + at) - centre;
        sum = up + down;
        squares = up * up + down * down;
    }

    PatchMoments between(const FloatColumn& left, const FloatColumn& right, const EdgeRow& row, int at) const
    {
        Floats total = sum, totalSquares = squares;
        const auto absorb = [&](const FloatColumn& other) {
            const Floats step = other.centre - centre, shifted = other.sum + Floats::all(row.rows) * step;
            total = total + other.inside * shifted;
            totalSquares = totalSquares + other.inside * (other.squares + step * (shifted + other.sum));
        };
        absorb(left);
        absorb(right);
        const Floats share = load(row.areas.reciprocal + at), shift = total * share;
        return {centre + shift, larger(totalSquares * share - shift * shift, Floats::all(0))};
    }

    Floats centre, inside, sum, squares;
};

/// The same for bytes, whose plain sums are exact and so take half the work.
struct ByteColumn
{
    ByteColumn() = default;
    ByteColumn(const EdgeRow& /*row*/, const ThreeRows& pixels, int at)
    {
        const Floats up = load(pixels[0] + at), centre = load(pixels[1] + at), down = load(pixels[2] + at);
        sum = up + centre + down;
        squares = up * up + centre * centre + down * down;
    }

    PatchMoments between(const ByteColumn& left, const ByteColumn& right, const EdgeRow& row, int at) const
    {
        const Floats total = left.sum + sum + right.sum, share = load(row.areas.reciprocal + at);
        const Floats spread =
            (left.squares + squares + right.squares) * load(row.areas.count + at) - total * total;
        return {total * share, spread * share * share};
    }

    Floats sum, squares;
};

/// Without holes, neighbouring windows share their columns.
template <class Column>
class SlidingPatch
{
public:
    void start(const EdgeRow& row, int channel)
    {
        left_ = Column(row, row.guide[channel], row.fold.offsets[-1]);
        middle_ = Column(row, row.guide[channel], 0);
    }

    PatchMoments next(const EdgeRow& row, int channel, int x)
    {
        const Column right(row, row.guide[channel], row.fold.offsets[x + 1]);
        const PatchMoments patch = middle_.between(left_, right, row, x * kLanes);
        left_ = middle_;
        middle_ = right;
        return patch;
    }

private:
    Column left_, middle_;
};

/// With holes, the middle of a column may be one, so every difference is taken from the window's own centre.
/// The variance is 0 at a hole.
struct PatchWithHoles
{
    static void start(const EdgeRow& /*row*/, int /*channel*/) {}

    static PatchMoments next(const EdgeRow& row, int channel, int x)
    {
        const Floats centre = load(row.guide[channel][1] + x * kLanes);
        Floats count = Floats::all(1), total = Floats::all(0), squares = total;
        for (int u = -1; u <= 1; ++u)
            for (int v = 0; v < 3; v += u == 0 ? 2 : 1)
            {
                const int at = row.fold.offsets[x + u];
                const Floats known = load(row.known[v] + at),
                             step = known * (load(row.guide[channel][v] + at) - centre);
                count = count + known;
                total = total + step;
                squares = squares + step * step;
            }
        const Floats share = load(row.known[1] + x * kLanes) / count, shift = total * share;
        return {centre + shift, larger(squares * share - shift * shift, Floats::all(0))};
    }
};

} // namespace
} // namespace cv::epgif::streaming
