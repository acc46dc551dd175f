// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Step 3 of Algorithm 1: the edge strength, and its whole-image sums.

#include "guided/streaming/kernels/patches.hpp"
#include "guided/streaming/kernels/walking.hpp"

#include <type_traits>

namespace cv::epgif::streaming {
namespace {

/// With `Deviations`, it also fills EdgeRow::deviations. Square roots overlap the other work here. In
/// sumEdges() they would wait for the divisions, which use the same unit of the CPU.
template <int N, EdgeModel Model, class Patch, bool Deviations = false>
EPGIF_KERNEL void findEdges(const EdgeRow& given)
{
    if constexpr (Model == EdgeModel::Perceptual && !Deviations)
        if (given.owned)
            return findEdges<N, Model, Patch, true>(given);
    const EdgeRow row = given;
    Patch patches(row);
    AliasWalk aliasOf(row.fold.aliases), ownedAliasOf = aliasOf;
    const auto meanOf = [](const Floats& sum) { return N == 1 ? sum : sum * Floats::all(1.f / N); };
    const float* moments = row.moments;
    Floats sigma3 = Floats::all(0), sigmaG = Floats::all(0);
    const auto patchAt = [&](Offset at) {
        const Offset x = at / kLanes;
        if ((x & (kVectorsInLine - 1)) == 0)
            fetchAhead(row.nextRow, x);
        return patches.next(row, x, aliasOf(at), (x & 3) == 3 ? row.fold.offsets[x + 1] : at + kLanes);
    };
    const auto finish = [&](Offset at, const PatchMoments<N>& patch) {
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
            moments += (N == 1 ? 2 : row.momentCount) * kLanes;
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
            if constexpr (Deviations)
            {
                const Floats owned = load(row.owned + ownedAliasOf(at));
                sigma3 = sigma3 + owned * root(variance3);
                // A flat area has the same error in every variance, which the root would magnify. Set those
                // to 0.
                if constexpr (std::is_same_v<Patch, FloatPatch<1>>)
                    variance = ifLess(variance + variance3 * Floats::all(1e20f),
                                      Floats::all(row.varianceError), Floats::all(0), variance);
                sigmaG = sigmaG + owned * root(variance);
            }
        }
    };
    inSteps<4>(row.fold.length, patchAt, finish);
    if constexpr (Deviations)
    {
        row.deviations[0] = sumOfLanes(sigma3);
        row.deviations[1] = sumOfLanes(sigmaG);
    }
}

/// Sums one row for GuideSums. Only EdgeModel::Perceptual depends on a guess of sigmaBars, so only it needs
/// the series beyond the first term.
template <EdgeModel Model>
EPGIF_KERNEL void sumEdges(const EdgeSumsRow& given, EdgeSums& result)
{
    constexpr int terms = Model == EdgeModel::Perceptual ? kSeriesTerms : 1;
    const EdgeSumsRow row = given;
    const Floats zero = Floats::all(0), one = Floats::all(1), huge = Floats::all(0x1p127f);
    Floats count = zero, edge = zero, least = huge, powers[terms];
    for (Floats& sum : powers)
        sum = zero;
    AliasWalk aliasOf(row.aliases);
    const auto shareAt = [&](Offset at) {
        const Floats owned = load(row.owned + aliasOf(at));
        count = count + owned;
        if constexpr (Model != EdgeModel::Variance)
        {
            const Floats value = load(row.edge + at);
            edge = edge + owned * value;
            least = smaller(least, huge - owned * huge + value);
        }
        return owned / (Floats::all(row.gainOverEpsilon) * load(row.psiEdge + at) + one);
    };
    const auto addPowers = [&](const Floats& t) {
        Floats power[terms] = {t};
        for (int k = 0; k < terms; ++k)
        {
            // As a product of two halves, no high power is needed again, so each fuses with its sum.
            if (k > 0)
                power[k] = power[(k - 1) / 2] * power[k / 2];
            powers[k] = powers[k] + power[k];
        }
    };
    // The divisions run four vectors ahead of their use.
    Floats shares[4] = {zero, zero, zero, zero};
    forEachPosition<4>(row.length, [&](Offset x) {
        addPowers(shares[x & 3]);
        shares[x & 3] = shareAt(x * kLanes);
    });
    for (const Floats& t : shares)
        addPowers(t);
    result = {sumOfLanes(count), sumOfLanes(edge), leastLane(least), {}};
    for (int k = 0; k < terms; ++k)
        result.series[k] = sumOfLanes(powers[k]);
    // From the sums of t^(k + 1) to those of t (2t - 1)^k: each round trades one factor in all the later
    // terms.
    for (int round = 1; round < terms; ++round)
        for (int k = terms - 1; k >= round; --k)
            result.series[k] = 2 * result.series[k] - result.series[k - 1];
}

} // namespace
} // namespace cv::epgif::streaming
