#pragma once

// Step 3 of Algorithm 1: the edge strength, its whole-image sums, and its Gaussian.

#include "guided/streaming/kernels/patches.hpp"

namespace cv::epgif::streaming {
namespace {

/// Without `Extras`, the row asks for neither printedEdge nor spreads.
template <int N, EdgeModel Model, class Patch, bool Extras = false>
EPGIF_KERNEL void findEdges(const EdgeRow& given)
{
    if constexpr (Model == EdgeModel::Perceptual && !Extras)
        if (N > 1 || given.printedEdge || given.spreads)
            return findEdges<N, Model, Patch, true>(given);
    const EdgeRow row = given;
    Patch patches(row);
    const auto meanOf = [](const Floats& sum) { return N == 1 ? sum : sum * Floats::all(1.f / N); };
    const float* moments = row.moments;
    forEachPosition<N == 1 ? 4 : 1>(row.fold.length, [&](Offset x) {
        const Offset at = x * kLanes;
        const PatchMoments<N> patch = patches.next(row, x);
        const Floats variance3 = meanOf(patch.variance);
        Floats variance, difference;
        if constexpr (Model != EdgeModel::Variance)
        {
            for (int i = 0; i < N; ++i)
            {
                const Floats step = patch.means[i] - load(moments + i * kLanes);
                difference = N == 1 ? step : (i == 0 ? step * step : difference + step * step);
            }
            variance = meanOf(load(moments + N * kLanes));
            moments += row.momentCount * kLanes;
        }
        if constexpr (Model == EdgeModel::Variance)
            store(row.edge + at, variance3);
        else if constexpr (Model == EdgeModel::Gradient)
            store(row.edge + at, root(variance3 * variance));
        else
        {
            const Floats product = variance3 * variance;
            store(row.edge + at, product * (N == 1 ? magnitude(difference) : root(meanOf(difference))));
            if (Extras && row.printedEdge)
                store(row.printedEdge + at, product);
            if (Extras &&
                row.spreads) // The divider has time for one root here, and for the other in tally().
            {
                store(row.spreads + 2 * at, root(variance3));
                store(row.spreads + 2 * at + kLanes, variance);
            }
        }
    });
}

/// Only the perceptual model has a sigmaBars to correct, and so a series beyond its first term.
template <EdgeModel Model>
EPGIF_KERNEL void tally(const TallyRow& given, Tally& result)
{
    constexpr int terms = Model == EdgeModel::Perceptual ? kSeriesTerms : 1;
    const TallyRow row = given;
    const Floats zero = Floats::all(0), one = Floats::all(1), huge = Floats::all(3e38f);
    Floats count = zero, sigma3 = zero, sigmaG = zero, edge = zero, least = huge, series[terms];
    for (Floats& sum : series)
        sum = zero;
    for (Offset at = 0; at < row.length * kLanes; at += kLanes)
    {
        const Floats owned = load(row.owned + at);
        const Floats t = owned / (Floats::all(row.gainOverEpsilon) * load(row.psiEdge + at) + one);
        count = count + owned;
        series[0] = series[0] + t;
        if constexpr (Model != EdgeModel::Variance)
        {
            const Floats value = load(row.edge + at);
            edge = edge + owned * value;
            least = smaller(least, ifPositive(owned, value, huge));
        }
        if constexpr (Model == EdgeModel::Perceptual)
        {
            sigma3 = sigma3 + owned * load(row.spreads + 2 * at);
            sigmaG = sigmaG + owned * root(load(row.spreads + 2 * at + kLanes));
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
    result = {sumOfLanes(count), sumOfLanes(sigma3), sumOfLanes(sigmaG),
              sumOfLanes(edge),  leastLane(least),   {}};
    for (int k = 0; k < terms; ++k)
        result.series[k] = sumOfLanes(series[k]);
}

/// With a `Radius` above 0, the taps and the rows stay in registers. `Across`, the rows are one row at its
/// neighbouring positions, so that the sums share their loads.
template <int Radius, bool Across>
EPGIF_KERNEL void blurRows(const float* const* rows, const float* taps, int givenRadius, int length,
                           float* __restrict out)
{
    const int radius = Radius > 0 ? Radius : givenRadius;
    const auto rowAt = [&](int k) { return Across ? rows[0] + k * kLanes : rows[k]; };
    for (Offset at = 0; at < length * kLanes; at += 4 * kLanes)
    {
        Floats sums[4];
        for (int i = 0; i < 4; ++i)
            sums[i] = Floats::all(taps[0]) * load(rows[0] + at + i * kLanes);
        for (int k = 1; k <= radius; ++k)
            for (int i = 0; i < 4; ++i)
                sums[i] = sums[i] + Floats::all(taps[k]) * (load(rowAt(-k) + at + i * kLanes) +
                                                            load(rowAt(k) + at + i * kLanes));
        for (int i = 0; i < 4; ++i)
            store(out + at + i * kLanes, sums[i]);
    }
}

template <bool Across>
void blur(const float* const* rows, const float* taps, int radius, int length, float* out)
{
    constexpr int usual = 4; // Of the default sigma.
    (radius == usual ? blurRows<usual, Across> : blurRows<0, Across>)(rows, taps, radius, length, out);
}

} // namespace
} // namespace cv::epgif::streaming
