#pragma once

// Plain GIF with one guide channel and one source channel. Nothing is shared, so a single kernel goes from
// the column sums (g, gg, and x, gx unless the image guides itself) to the coefficients.

#include "guided/streaming/kernels/moments.hpp"

namespace cv::epgif::streaming {
namespace {

template <class Sums, bool Weighted>
EPGIF_KERNEL void stepPair(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    forEachPosition<unrollingOf<Sums>(4)>(step.length, [&](Offset x) {
        const Offset at = x * kLanes;
        const auto guide = readChange<Sums>(step.in.guide[0], step.out.guide[0], at),
                   weightedGuide = weigh<Weighted>(guide, step, at);
        const auto source = weigh<Weighted>(readChange<Sums>(step.in.source, step.out.source, at), step, at);
        addChange(column, weightedGuide);
        addProductChange(column + kLanes, weightedGuide, guide);
        addChange(column + 2 * kLanes, source);
        addProductChange(column + 3 * kLanes, guide, source);
        fetchAhead(step.nextRow, x);
        column += 4 * kLanes;
    });
}

template <class Sums, bool SelfGuided, Layout L>
EPGIF_KERNEL void fitPair(const SourceMomentsRow& given)
{
    const SourceMomentsRow row = given;
    slideWindow<Sums, SelfGuided ? 2 : 4>(row, row.nextRow, [&](Offset at, const auto& sums) {
        constexpr int source = SelfGuided ? 0 : 2;
        const auto reciprocal = reciprocalArea<Sums>(row.areas, at);
        const auto guideMean = Sums::mean(sums[0], reciprocal),
                   sourceMean = Sums::mean(sums[source], reciprocal);
        const typename Sums::Centre centre(sums[0], row.areas, at, reciprocal);
        const Floats variance = toFloats(covarianceOf<Sums>(centre, sums[1], sums[0], guideMean, reciprocal));
        const Floats covariance =
            toFloats(covarianceOf<Sums>(centre, sums[source + 1], sums[source], sourceMean, reciprocal));
        // With fixed point, lambda exceeds whatever rounding can take from a variance.
        const Floats a = covariance / ((L == Layout::Fixed ? variance : larger(variance, Floats::all(0))) +
                                       Floats::all(row.lambda));
        const Floats mean = toFloats(sourceMean);
        emitModel<1, L>(row.slots, at, {a}, mean - a * toFloats(guideMean), load(row.areas.coverage + at),
                        mean);
    });
}

} // namespace
} // namespace cv::epgif::streaming
