// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Window moments, as the window slides along the column sums of a row.

#include "core/ldl.hpp"
#include "guided/streaming/kernels/aggregate.hpp"
#include "guided/streaming/kernels/columns.hpp"

#include <type_traits>

namespace cv::epgif::streaming {
namespace {

/// The vector type in which the slopes are solved for. Only a colour guide, whose channels may be collinear,
/// can need doubles.
template <class Sums, int N>
using Solving = std::conditional_t<N == 1, Floats, typename Sums::Real>;

template <class To, class From>
To narrowed(const From& value)
{
    if constexpr (std::is_same_v<To, From>)
        return value;
    else
        return toFloats(value);
}

template <class Sums>
EPGIF_KERNEL void sumWeights(const WeightsRow& given)
{
    using Real = typename Sums::Real;
    const WeightsRow row = given;
    const Real zero = Real::all(0), least = Real::all(kLightestPixel / 2);
    slideWindow<Sums, 1>(row, {static_cast<const unsigned char*>(row.columns), 0},
                         [&](Offset at, Offset /*alias*/, const auto& sums) {
                             const Real sum = Sums::toReal(sums[0]);
                             const Floats count = toFloats(ifLess(least, sum, sum, zero));
                             store(row.areas.count + at, count);
                             store(Sums::reciprocalsOf(row.areas) + at,
                                   ifLess(least, sum, Real::all(1) / sum, zero));
                             store(row.areas.coverage + at, count * load(row.fullReciprocal + at));
                         });
}

/// Stores the guide's sums, and either the factors of its covariance or its moments.
template <class Sums, int N, bool Factored>
EPGIF_KERNEL void guideMoments(const GuideMomentsRow& given)
{
    using Real = typename Sums::Real;
    using Number = Solving<Sums, N>;
    using System = Ldl<Number, N>;
    const GuideMomentsRow row = given;
    const Number lambda = Number::all(row.lambda), one = Number::all(1);
    slideWindow<Sums, N + System::kSize>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const Real reciprocal = reciprocalArea<Sums>(row.areas, alias);
        Real means[N];
        System system;
        for (int i = 0; i < N; ++i)
        {
            if (Factored || row.totals)
                store(static_cast<typename Sums::TotalScalar*>(row.totals) + at * N + i * kLanes, sums[i]);
            means[i] = Sums::mean(sums[i], reciprocal);
            const typename Sums::Centre centre(sums[i], row.areas, alias, reciprocal);
            for (int j = 0; j <= i; ++j)
                system.packed[System::at(i, j)] = narrowed<Number>(
                    covarianceOf<Sums>(centre, sums[N + System::at(i, j)], sums[j], means[j], reciprocal));
        }
        if constexpr (Factored)
        {
            system.factor(lambda, one, larger<Number>);
            for (int i = 0; i < System::kSize; ++i)
                store(static_cast<typename Number::Scalar*>(row.factors) + at * System::kSize + i * kLanes,
                      system.packed[i]);
        }
        else
        {
            float* moments = row.moments + at * momentsOf(N, true);
            Floats trace;
            for (int i = 0; i < N; ++i)
            {
                store(moments + i * kLanes, toFloats(means[i]));
                const Floats variance = toFloats(system.packed[System::at(i, i)]);
                trace = i == 0 ? variance : trace + variance;
            }
            store(moments + N * kLanes, atLeast(trace, 0));
            for (int i = 0; N > 1 && i < System::kSize; ++i)
                store(moments + (N + 1 + i) * kLanes, toFloats(system.packed[i]));
        }
    });
}

/// As guideMoments(), but stores only the means and the trace of the covariance.
template <class Sums, int N>
EPGIF_KERNEL void guideTrace(const GuideMomentsRow& given)
{
    const GuideMomentsRow row = given;
    slideWindow<Sums, N + 1>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const auto reciprocal = reciprocalArea<Sums>(row.areas, alias);
        auto squares = sums[N];
        typename Sums::Real means[N], remainders[N];
        for (int i = 0; i < N; ++i)
        {
            const typename Sums::Centre centre(sums[i], row.areas, alias, reciprocal);
            means[i] = Sums::mean(sums[i], reciprocal);
            remainders[i] = centre.remainder;
            squares = centre.minusWholePart(squares, sums[i]);
        }
        auto scatter = Sums::toReal(squares);
        for (int i = 0; i < N; ++i)
        {
            scatter = scatter - means[i] * remainders[i];
            store(row.moments + at * (N + 1) + i * kLanes, toFloats(means[i]));
        }
        store(row.moments + at * (N + 1) + N * kLanes, atLeast(toFloats(scatter * reciprocal), 0));
    });
}

/// The moments of one source vector with N guide channels.
template <class Sums, int N>
struct JointMoments
{
    using Real = typename Sums::Real;

    JointMoments(const SourceMomentsRow& row, Offset at, Offset alias, const typename Sums::Total* sums)
        : reciprocal(reciprocalArea<Sums>(row.areas, alias)), mean(Sums::mean(sums[0], reciprocal)),
          centre(sums[0], row.areas, alias, reciprocal)
    {
        for (int i = 0; i < N; ++i)
        {
            const auto guideSum =
                load(static_cast<const typename Sums::TotalScalar*>(row.guideTotals) + at * N + i * kLanes);
            guideMeans[i] = Sums::mean(guideSum, reciprocal);
            covariances[i] = covarianceOf<Sums>(centre, sums[1 + i], guideSum, guideMeans[i], reciprocal);
        }
    }

    Real reciprocal, mean;
    typename Sums::Centre centre;
    Real guideMeans[N], covariances[N];
};

template <class Sums, int N, bool WithVariance>
EPGIF_KERNEL void sourceMoments(const SourceMomentsRow& given)
{
    constexpr int count = 1 + N + WithVariance;
    const SourceMomentsRow row = given;
    slideWindow<Sums, count>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const JointMoments<Sums, N> joint(row, at, alias, sums);
        float* moments = row.moments + at * count;
        store(moments, toFloats(joint.mean));
        for (int i = 0; i < N; ++i)
            store(moments + (1 + i) * kLanes, toFloats(joint.covariances[i]));
        if constexpr (WithVariance)
            store(moments + (1 + N) * kLanes, toFloats(covarianceOf<Sums>(joint.centre, sums[1 + N], sums[0],
                                                                          joint.mean, joint.reciprocal)));
    });
}

/// Plain GIF: equations 3 and 4.
template <class Sums, int N, Layout L>
EPGIF_KERNEL void solveWindows(const SourceMomentsRow& given)
{
    using Number = Solving<Sums, N>;
    using System = Ldl<Number, N>;
    const SourceMomentsRow row = given;
    const auto* factors = static_cast<const typename Number::Scalar*>(row.guideFactors);
    slideWindow<Sums, 1 + N>(row, row.nextRow, [&](Offset at, Offset alias, const auto& sums) {
        const JointMoments<Sums, N> joint(row, at, alias, sums);
        System system;
        Number slopes[N], intercept = narrowed<Number>(joint.mean);
        for (int i = 0; i < System::kSize; ++i)
            system.packed[i] = load(factors + at * System::kSize + i * kLanes);
        for (int i = 0; i < N; ++i)
            slopes[i] = narrowed<Number>(joint.covariances[i]);
        system.solve(slopes);
        Floats a[N];
        for (int i = 0; i < N; ++i)
        {
            intercept = intercept - slopes[i] * narrowed<Number>(joint.guideMeans[i]);
            a[i] = toFloats(slopes[i]);
        }
        emitModel<N, L>(row.slots, at, a, toFloats(intercept), load(row.areas.coverage + alias),
                        toFloats(joint.mean));
    });
}

} // namespace
} // namespace cv::epgif::streaming
