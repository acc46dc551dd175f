// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Column sums, as a window moves down the image. Each term is multiplied by its pixel's weight.
//
// A guide of N channels sums each channel, then the lower triangle of their products or just its trace. A
// source sums itself, its product with each guide channel and, if its variance is wanted, its square.

#include "guided/streaming/kernels/arithmetic.hpp"

namespace cv::epgif::streaming {
namespace {

template <class Sums>
using ColumnScalar = typename Sums::Real::Scalar;

/// One channel, in the row that enters and in the row that leaves.
template <class Sums>
struct Change
{
    typename Sums::Real in, out;
};

template <class Sums>
Change<Sums> readChange(const float* in, const float* out, Offset at)
{
    return {Sums::read(in + at), Sums::read(out + at)};
}

template <bool Weighted, class Sums>
Change<Sums> weigh(const Change<Sums>& values, const ColumnStep& step, Offset at)
{
    if constexpr (Weighted)
        return {values.in * Sums::read(step.in.weight + at), values.out * Sums::read(step.out.weight + at)};
    else
        return values;
}

template <class Sums>
void addChange(ColumnScalar<Sums>* column, const Change<Sums>& values)
{
    store(column, load(column) + (values.in - values.out));
}

/// Written in this order, it compiles to two fused multiply-adds.
template <class Sums>
void addProductChange(ColumnScalar<Sums>* column, const Change<Sums>& values, const Change<Sums>& factors)
{
    store(column, load(column) - values.out * factors.out + values.in * factors.in);
}

template <class Sums>
EPGIF_KERNEL void stepWeights(const ColumnStep& given)
{
    const ColumnStep step = given;
    for (Offset at = 0; at < step.length * kLanes; at += kLanes)
        addChange(static_cast<ColumnScalar<Sums>*>(step.columns) + at,
                  readChange<Sums>(step.in.weight, step.out.weight, at));
}

template <class Sums, int N, bool WholeCovariance, bool Weighted>
EPGIF_KERNEL void stepGuide(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    forEachPosition<unrollingOf<Sums>(N * N + 1)>(step.length, [&](Offset x) {
        const Offset at = x * kLanes;
        Change<Sums> guide[N], weighted[N];
        for (int i = 0; i < N; ++i, column += kLanes)
        {
            guide[i] = readChange<Sums>(step.in.guide[i], step.out.guide[i], at);
            weighted[i] = weigh<Weighted>(guide[i], step, at);
            addChange(column, weighted[i]);
        }
        for (int i = 0; i < N; ++i)
            for (int j = WholeCovariance ? 0 : i; j <= i;
                 ++j, column += WholeCovariance || i + 1 == N ? kLanes : 0)
                addProductChange(column, weighted[i], guide[j]);
    });
}

template <class Sums, int N, bool WithVariance, bool Weighted>
EPGIF_KERNEL void stepSource(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    forEachPosition<unrollingOf<Sums>(1 + N)>(step.length, [&](Offset x) {
        const Offset at = x * kLanes;
        const auto source = readChange<Sums>(step.in.source, step.out.source, at),
                   weighted = weigh<Weighted>(source, step, at);
        addChange(column, weighted);
        for (int i = 0; i < N; ++i)
            addProductChange(column + (1 + i) * kLanes, weighted,
                             readChange<Sums>(step.in.guide[i], step.out.guide[i], at));
        if constexpr (WithVariance)
            addProductChange(column + (1 + N) * kLanes, weighted, source);
        column += (1 + N + WithVariance) * kLanes;
    });
}

} // namespace
} // namespace cv::epgif::streaming
