// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Step 3 of Algorithm 1: the edge strength, and its whole-image sums.

#include "guided/streaming/kernels/patches.hpp"
#include "guided/streaming/kernels/walking.hpp"

namespace cv::epgif::streaming {
namespace {

/// With `Extras`, it also stores printedEdge and sigma3. The statistics need sigma3, and the printed
/// weighting needs printedEdge; one instance serves both, to keep the number of kernels down.
template <int N, EdgeModel Model, class Patch, bool Extras = false>
EPGIF_KERNEL void findEdges(const EdgeRow& given)
{
    if constexpr (Model == EdgeModel::Perceptual && !Extras)
        if (given.sigma3)
            return findEdges<N, Model, Patch, true>(given);
    const EdgeRow row = given;
    Patch patches(row);
    AliasWalk aliasOf(row.fold.aliases);
    const auto meanOf = [](const Floats& sum) { return N == 1 ? sum : sum * Floats::all(1.f / N); };
    const float* moments = row.moments;
    const auto patchAt = [&](Offset at) {
        const Offset x = at / kLanes;
        const bool mayBeLast = N > 1 || (x & 3) == 3;
        if (Model == EdgeModel::Variance && mayBeLast)
            fetchAhead(row.nextRow, x);
        return patches.next(row, x, aliasOf(at), mayBeLast ? row.fold.offsets[x + 1] : at + kLanes);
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
            if constexpr (Extras)
            {
                store(row.printedEdge + at, product);
                // Square roots are slow, so one is taken here and the other in sumEdges(), where each
                // overlaps other work.
                store(row.sigma3 + at, root(variance3));
            }
        }
    };
    if constexpr (N == 1 && Patch::kHasSpareRegisters)
        inSteps<4>(row.fold.length, patchAt, finish);
    else
        forEachPosition<N == 1 ? 4 : 1>(row.fold.length,
                                        [&](Offset x) { finish(x * kLanes, patchAt(x * kLanes)); });
}

/// Sums one row for GuideSums. Only EdgeModel::Perceptual depends on a guess of sigmaBars, so only it needs
/// the series beyond the first term.
template <EdgeModel Model>
EPGIF_KERNEL void sumEdges(const EdgeSumsRow& given, EdgeSums& result)
{
    constexpr int terms = Model == EdgeModel::Perceptual ? kSeriesTerms : 1;
    const EdgeSumsRow row = given;
    const Floats zero = Floats::all(0), one = Floats::all(1), huge = Floats::all(0x1p127f);
    Floats count = zero, sigma3 = zero, sigmaG = zero, edge = zero, least = huge, series[terms];
    for (Floats& sum : series)
        sum = zero;
    const float* variances = row.variances;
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
        if constexpr (Model == EdgeModel::Perceptual)
        {
            sigma3 = sigma3 + owned * load(row.sigma3 + at);
            sigmaG = sigmaG + owned * root(load(variances));
            variances += row.momentCount * kLanes;
        }
        return owned / (Floats::all(row.gainOverEpsilon) * load(row.psiEdge + at) + one);
    };
    inSteps<4>(row.length, shareAt, [&](Offset /*at*/, const Floats& t) {
        const Floats centred = Floats::all(2) * t - one, squared = centred * centred;
        Floats term = t;
        for (int k = 0; k < terms; k += 2, term = term * squared)
        {
            series[k] = series[k] + term;
            if (k + 1 < terms)
                series[k + 1] = series[k + 1] + term * centred;
        }
    });
    result = {sumOfLanes(count), sumOfLanes(sigma3), sumOfLanes(sigmaG),
              sumOfLanes(edge),  leastLane(least),   {}};
    for (int k = 0; k < terms; ++k)
        result.series[k] = sumOfLanes(series[k]);
}

} // namespace
} // namespace cv::epgif::streaming
