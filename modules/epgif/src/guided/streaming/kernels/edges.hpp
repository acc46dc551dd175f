#pragma once

// Step 3 of Algorithm 1: the edge strength, its whole-image sums, and the constraints that follow.

#include "guided/streaming/kernels/patches.hpp"

namespace cv::epgif::streaming {
namespace {

template <int N, EdgeModel Model, class Patch>
EPGIF_KERNEL void findEdges(const EdgeRow& given)
{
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
            if (row.printedEdge)
                store(row.printedEdge + at, product);
            if (row.deviations) // Here the divider has time for them.
            {
                store(row.deviations + 2 * at, root(variance3));
                store(row.deviations + 2 * at + kLanes, root(variance));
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
    for (int at = 0; at < row.length * kLanes; at += kLanes)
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
            sigma3 = sigma3 + owned * load(row.deviations + 2 * at);
            sigmaG = sigmaG + owned * load(row.deviations + 2 * at + kLanes);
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

/// With a `Radius` above 0, the taps and the rows stay in registers.
template <int Radius>
EPGIF_KERNEL void blurRows(const float* const* rows, const float* taps, int givenRadius, int length,
                           float* __restrict out)
{
    const int radius = Radius > 0 ? Radius : givenRadius;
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

inline void blur(const float* const* rows, const float* taps, int radius, int length, float* out)
{
    constexpr int usual = 4; // Of the default sigma.
    (radius == usual ? blurRows<usual> : blurRows<0>)(rows, taps, radius, length, out);
}

template <EdgeModel Model>
EPGIF_KERNEL void edgeConstraints(const ConstraintRow& given)
{
    const ConstraintRow row = given;
    const Floats one = Floats::all(1);
    // The bounds here keep products within float; beyond them the result no longer changes.
    const auto growthAt = [&](Offset at) {
        const Floats z = Floats::all(row.edgeScale) * load(row.edge + at) + Floats::all(row.edgeOffset);
        return powerOfTwo(Floats::all(4 * kLog2e) * larger(smaller(z, Floats::all(10)), Floats::all(-10)));
    };
    inSteps<4>(row.length, growthAt, [&](Offset at, const Floats& growth) {
        float* const out = row.constraints + 3 * at;
        const Floats psi =
            smaller(Floats::all(row.psiScale) * load(row.smoothedPsiEdge + at) + Floats::all(row.psiOffset),
                    Floats::all(1e20f));
        // (1 - tanh 2z) / 2, which keeps its precision at strong edges, where eta must.
        const Floats flatness = one / (one + growth);
        if constexpr (Model == EdgeModel::Perceptual)
        {
            const Floats eta = ifLess(one, growth, Floats::all(2 - 2 * row.c) * flatness,
                                      smaller(Floats::all(0.5f - row.c) + flatness, one));
            const Floats normalEta = larger(eta, Floats::all(1e-8f)); // Its square must not be denormal.
            store(out, eta * psi);
            store(out + kLanes, one - eta);
            store(out + 2 * kLanes, normalEta * normalEta);
        }
        else
            store(out, psi);
        if constexpr (Model == EdgeModel::Gradient)
            store(out + kLanes, one - flatness);
    });
}

} // namespace
} // namespace cv::epgif::streaming
