#pragma once

// Step 3 of Algorithm 1: the edge strength, its whole-image sums, and the constraints that follow.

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
    FloatColumn(const EdgeRow& row, int at) : centre(load(row.centre + at)), inside(load(row.inside + at))
    {
        const Floats up = load(row.above + at) - centre, down = load(row.below + at) - centre;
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
        const Floats share = load(row.reciprocalArea + at), shift = total * share;
        return {centre + shift, larger(totalSquares * share - shift * shift, Floats::all(0))};
    }

    Floats centre, inside, sum, squares;
};

/// The same for bytes, whose plain sums are exact and so take half the work.
struct ByteColumn
{
    ByteColumn(const EdgeRow& row, int at)
    {
        const Floats up = load(row.above + at), centre = load(row.centre + at), down = load(row.below + at);
        sum = up + centre + down;
        squares = up * up + centre * centre + down * down;
    }

    PatchMoments between(const ByteColumn& left, const ByteColumn& right, const EdgeRow& row, int at) const
    {
        const Floats total = left.sum + sum + right.sum, share = load(row.reciprocalArea + at);
        const Floats spread = (left.squares + squares + right.squares) * load(row.area + at) - total * total;
        return {total * share, spread * share * share};
    }

    Floats sum, squares;
};

template <EdgeModel Model, class Column>
EPGIF_KERNEL void findEdges(const EdgeRow& given)
{
    const EdgeRow row = given;
    Column left(row, row.fold.offsets[-1]), middle(row, 0);
    for (int x = 0; x < row.fold.length; ++x)
    {
        const int at = x * kLanes;
        const Column right(row, row.fold.offsets[x + 1]);
        const PatchMoments patch = middle.between(left, right, row, at);
        left = middle;
        middle = right;

        if constexpr (Model == EdgeModel::Variance)
            store(row.edge + at, patch.variance);
        else if constexpr (Model == EdgeModel::Gradient)
            store(row.edge + at, root(patch.variance * load(row.variance + at)));
        else
        {
            const Floats product = patch.variance * load(row.variance + at);
            store(row.edge + at, product * magnitude(patch.mean - load(row.mean + at)));
            if (row.printedEdge)
                store(row.printedEdge + at, product);
            if (row.variance3)
                store(row.variance3 + at, patch.variance);
        }
    }
}

/// Only the perceptual model has a gain to correct, and so a series beyond its first term.
template <EdgeModel Model>
EPGIF_KERNEL void tally(const TallyRow& given, Tally& result)
{
    constexpr int terms = Model == EdgeModel::Perceptual ? kSeriesTerms : 1;
    const TallyRow row = given;
    const Floats zero = Floats::all(0), one = Floats::all(1), huge = Floats::all(3e38f);
    Floats deviation3 = zero, deviation = zero, edge = zero, least = huge, series[terms];
    for (Floats& sum : series)
        sum = zero;
    for (int at = 0; at < row.length * kLanes; at += kLanes)
    {
        const Floats owned = load(row.owned + at);
        const Floats t = owned / (Floats::all(row.gainOverEpsilon) * load(row.psiEdge + at) + one);
        series[0] = series[0] + t;
        if constexpr (Model != EdgeModel::Variance)
        {
            const Floats value = load(row.edge + at);
            edge = edge + owned * value;
            least = smaller(least, ifPositive(owned, value, huge));
        }
        if constexpr (Model == EdgeModel::Perceptual)
        {
            deviation3 = deviation3 + owned * root(load(row.variance3 + at));
            deviation = deviation + owned * root(load(row.variance + at));
            const Floats centred = t + t - one, squared = centred * centred;
            Floats term = t;
            for (int k = 1; k < terms; k += 2, term = term * squared)
            {
                series[k] = series[k] + term * centred;
                if (k + 1 < terms)
                    series[k + 1] = series[k + 1] + term * squared;
            }
        }
    }
    result = {sumOfLanes(deviation3), sumOfLanes(deviation), sumOfLanes(edge), leastLane(least), {}};
    for (int k = 0; k < terms; ++k)
        result.series[k] = sumOfLanes(series[k]);
}

EPGIF_KERNEL inline void blur(const float* const* rows, const float* taps, int radius, int length, float* out)
{
    for (int at = 0; at < length * kLanes; at += 4 * kLanes)
    {
        Floats sums[4];
        for (int i = 0; i < 4; ++i)
            sums[i] = Floats::all(taps[0]) * load(rows[0] + at + i * kLanes);
        for (int k = 1; k <= radius; ++k)
            for (int i = 0; i < 4; ++i)
                sums[i] = sums[i] + Floats::all(taps[k]) *
                                        (load(rows[-k] + at + i * kLanes) + load(rows[k] + at + i * kLanes));
        for (int i = 0; i < 4; ++i)
            store(out + at + i * kLanes, sums[i]);
    }
}

template <EdgeModel Model>
EPGIF_KERNEL void edgeConstraints(const ConstraintRow& given)
{
    const ConstraintRow row = given;
    const Floats one = Floats::all(1);
    for (int at = 0; at < row.length * kLanes; at += kLanes)
    {
        // The bounds here keep products within float; beyond them the result no longer changes.
        const Floats psi =
            smaller(Floats::all(row.psiScale) * load(row.smoothedPsiEdge + at) + Floats::all(row.psiOffset),
                    Floats::all(1e20f));
        Floats tau = Floats::all(0), eta = one;
        if constexpr (Model != EdgeModel::Variance)
        {
            // (1 - tanh 2z) / 2, which keeps its precision at strong edges, where eta must.
            const Floats z = Floats::all(row.edgeScale) * load(row.edge + at) + Floats::all(row.edgeOffset);
            const Floats bounded = larger(smaller(z, Floats::all(10)), Floats::all(-10));
            const Floats flatness = one / (one + powerOfTwo(Floats::all(4 * kLog2e) * bounded));
            if constexpr (Model == EdgeModel::Perceptual)
                eta = ifPositive(z, Floats::all(2 - 2 * row.c) * flatness,
                                 smaller(Floats::all(0.5f - row.c) + flatness, one));
            tau = one - (Model == EdgeModel::Perceptual ? eta : flatness);
        }
        const Floats normalEta = larger(eta, Floats::all(1e-8f)); // Its square must not be denormal.
        store(row.constraints + 3 * at, eta * psi);
        store(row.constraints + 3 * at + kLanes, tau);
        store(row.constraints + 3 * at + 2 * kLanes, normalEta * normalEta);
    }
}

} // namespace
} // namespace cv::epgif::streaming
