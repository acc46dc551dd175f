#pragma once

// Plain GIF with one guide channel and one source channel. Nothing is shared, so a single kernel goes from
// the column sums (g, gg, and x, gx unless the image guides itself) to the coefficients.

#include "guided/streaming/kernels/moments.hpp"

namespace cv::epgif::streaming {
namespace {

template <class Sums>
EPGIF_KERNEL void stepPair(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    for (int at = 0; at < step.length * kLanes; at += kLanes, column += 4 * kLanes)
    {
        const auto guideIn = Sums::read(step.guideIn[0] + at), guideOut = Sums::read(step.guideOut[0] + at);
        const auto in = Sums::read(step.sourceIn + at), out = Sums::read(step.sourceOut + at);
        addChange(column, guideIn, guideOut);
        addProductChange(column + kLanes, guideIn, guideIn, guideOut, guideOut);
        addChange(column + 2 * kLanes, in, out);
        addProductChange(column + 3 * kLanes, guideIn, in, guideOut, out);
        prefetch(step.nextRow.start + at / kLanes * step.nextRow.step);
    }
}

template <class Sums, bool SelfGuided>
EPGIF_KERNEL void fitPair(const SourceMomentsRow& given)
{
    const SourceMomentsRow row = given;
    slideWindow<Sums, SelfGuided ? 2 : 4>(row, [&](int at, const auto& sums) {
        constexpr int source = SelfGuided ? 0 : 2;
        const auto reciprocal = Sums::reciprocalArea(row.areas, at);
        const auto guideMean = Sums::mean(sums[0], reciprocal),
                   sourceMean = Sums::mean(sums[source], reciprocal);
        const typename Sums::Centre centre(sums[0], row.areas, at, reciprocal);
        const Floats variance = toFloats(centre.covariance(sums[1], sums[0], guideMean, reciprocal));
        const Floats covariance =
            toFloats(centre.covariance(sums[source + 1], sums[source], sourceMean, reciprocal));
        const Floats a = covariance / (larger(variance, Floats::all(0)) + Floats::all(row.lambda));
        emit(row.slots, 2 * at, a);
        emit(row.slots, 2 * at + kLanes, toFloats(sourceMean) - a * toFloats(guideMean));
    });
}

} // namespace
} // namespace cv::epgif::streaming
