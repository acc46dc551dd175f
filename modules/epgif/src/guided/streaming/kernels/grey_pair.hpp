// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Kernels for a guide channel g that steers just one source channel x. No other source needs the guide's
// sums, so all column sums are interleaved in one row: g and gg; x and gx, unless the image guides itself;
// and xx, if the source's variance is wanted.

#include "guided/streaming/kernels/moments.hpp"

namespace cv::epgif::streaming {
namespace {

template <class Sums, bool WithVariance, bool Weighted>
EPGIF_KERNEL void stepPair(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    forEachPosition<unrollingOf<Sums>(4)>(step.length, [&](Offset x) {
        const Offset at = x * kLanes;
        const auto guide = readChange<Sums>(step.in.guide[0], step.out.guide[0], at),
                   weightedGuide = weigh<Weighted>(guide, step, at);
        const auto source = readChange<Sums>(step.in.source, step.out.source, at),
                   weightedSource = weigh<Weighted>(source, step, at);
        addChange(column, weightedGuide);
        addProductChange(column + kLanes, weightedGuide, guide);
        addChange(column + 2 * kLanes, weightedSource);
        addProductChange(column + 3 * kLanes, guide, weightedSource);
        if constexpr (WithVariance)
            addProductChange(column + 4 * kLanes, weightedSource, source);
        fetchAhead(step.nextRow, x);
        column += (4 + WithVariance) * kLanes;
    });
}

/// The moments of one vector. The sums of the source start at `Source`.
template <class Sums, int Source>
struct PairMoments
{
    PairMoments(const WindowAreas& areas, Offset alias, const typename Sums::Total* sums)
        : reciprocal(reciprocalArea<Sums>(areas, alias)), guideMean(Sums::mean(sums[0], reciprocal)),
          sourceMean(Sums::mean(sums[Source], reciprocal))
    {
        const typename Sums::Centre centre(sums[0], areas, alias, reciprocal);
        variance = toFloats(covarianceOf<Sums>(centre, sums[1], sums[0], guideMean, reciprocal));
        covariance =
            toFloats(covarianceOf<Sums>(centre, sums[Source + 1], sums[Source], sourceMean, reciprocal));
    }

    typename Sums::Real reciprocal, guideMean, sourceMean;
    Floats variance, covariance;
};

/// As guideMoments() and sourceMoments() together.
template <class Sums, bool WithVariance>
EPGIF_KERNEL void pairMoments(const SourceMomentsRow& given)
{
    const SourceMomentsRow row = given;
    slideWindow<Sums, 4 + WithVariance>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const PairMoments<Sums, 2> pair(row.areas, alias, sums);
        float *guide = row.guideMoments + 2 * at, *source = row.moments + (2 + WithVariance) * at;
        store(guide, toFloats(pair.guideMean));
        store(guide + kLanes, atLeast(pair.variance, 0));
        store(source, toFloats(pair.sourceMean));
        store(source + kLanes, pair.covariance);
        if constexpr (WithVariance)
            store(source + 2 * kLanes,
                  toFloats(covarianceOf<Sums>({sums[2], row.areas, alias, pair.reciprocal}, sums[4], sums[2],
                                              pair.sourceMean, pair.reciprocal)));
    });
}

/// Plain GIF: from the column sums straight to the coefficients, without storing the moments.
template <class Sums, bool SelfGuided, Layout L>
EPGIF_KERNEL void fitPair(const SourceMomentsRow& given)
{
    const SourceMomentsRow row = given;
    slideWindow<Sums, SelfGuided ? 2 : 4>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const PairMoments<Sums, SelfGuided ? 0 : 2> pair(row.areas, alias, sums);
        // With fixed point, lambda exceeds whatever rounding can take from a variance.
        const Floats variance = L == Layout::Fixed ? pair.variance : larger(pair.variance, Floats::all(0));
        const Floats a = pair.covariance / (variance + Floats::all(row.lambda)),
                     mean = toFloats(pair.sourceMean);
        emitModel<1, L>(row.slots, at, {a}, mean - a * toFloats(pair.guideMean),
                        load(row.areas.coverage + alias), mean);
    });
}

} // namespace
} // namespace cv::epgif::streaming
