#pragma once

// Window moments: column sums slide down the image, and window sums slide along the row.
//
// A guide of N channels sums each channel, then the lower triangle of their products. A source sums itself,
// its product with each guide channel and, if its variance is wanted, its square.

#include "guided/model/ldl.hpp"
#include "guided/streaming/kernels/aggregate.hpp"
#include "guided/streaming/kernels/arithmetic.hpp"

#include <type_traits>

namespace cv::epgif::streaming {
namespace {

template <class Sums>
using ColumnScalar = typename Sums::Real::Scalar;

/// The vector in which slopes are solved for. Only collinear channels call for doubles.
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

template <class Real>
void addChange(typename Real::Scalar* column, const Real& in, const Real& out)
{
    store(column, load(column) + (in - out));
}

/// In this order it takes two fused multiply-adds.
template <class Real>
void addProductChange(typename Real::Scalar* column, const Real& in, const Real& inFactor, const Real& out,
                      const Real& outFactor)
{
    store(column, load(column) - out * outFactor + in * inFactor);
}

template <class Sums, int N>
EPGIF_KERNEL void stepGuide(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    for (int at = 0; at < step.length * kLanes; at += kLanes)
    {
        typename Sums::Real in[N], out[N];
        for (int i = 0; i < N; ++i, column += kLanes)
        {
            in[i] = Sums::read(step.guideIn[i] + at);
            out[i] = Sums::read(step.guideOut[i] + at);
            addChange(column, in[i], out[i]);
        }
        for (int i = 0; i < N; ++i)
            for (int j = 0; j <= i; ++j, column += kLanes)
                addProductChange(column, in[i], in[j], out[i], out[j]);
    }
}

template <class Sums, int N, bool WithVariance>
EPGIF_KERNEL void stepSource(const ColumnStep& given)
{
    const ColumnStep step = given;
    auto* column = static_cast<ColumnScalar<Sums>*>(step.columns);
    for (int at = 0; at < step.length * kLanes; at += kLanes, column += (1 + N + WithVariance) * kLanes)
    {
        const auto in = Sums::read(step.sourceIn + at), out = Sums::read(step.sourceOut + at);
        addChange(column, in, out);
        for (int i = 0; i < N; ++i)
            addProductChange(column + (1 + i) * kLanes, in, Sums::read(step.guideIn[i] + at), out,
                             Sums::read(step.guideOut[i] + at));
        if constexpr (WithVariance)
            addProductChange(column + (1 + N) * kLanes, in, in, out, out);
    }
}

/// Calls visit(element offset, window sums) for each vector of a row of `Count` interleaved column sums.
template <class Sums, int Count, class Row, class Visit>
void slideWindow(const Row& row, const Visit& visit)
{
    const Fold& fold = row.fold;
    const auto* columns = static_cast<const ColumnScalar<Sums>*>(row.columns);
    typename Sums::Total sums[Count];
    for (auto& sum : sums)
        sum = Sums::Total::all(0);
    for (int x = -fold.radius - 1; x < fold.radius; ++x)
        for (int i = 0; i < Count; ++i)
            sums[i] = sums[i] + Sums::toTotal(load(columns + fold.offsets[x] + i * kLanes));
    for (int x = 0; x < fold.length; ++x)
    {
        const auto* in = columns + fold.offsets[x + fold.radius];
        const auto* out = columns + fold.offsets[x - fold.radius - 1];
        for (int i = 0; i < Count; ++i)
            sums[i] = sums[i] + Sums::toTotal(load(in + i * kLanes) - load(out + i * kLanes));
        prefetch(row.nextRow.start + x * row.nextRow.step);
        visit(x * kLanes, sums);
    }
}

/// Stores the guide's sums, and either the factors of its covariance or its mean and variance.
template <class Sums, int N, bool Factored>
EPGIF_KERNEL void guideMoments(const GuideMomentsRow& given)
{
    using Real = typename Sums::Real;
    using Number = Solving<Sums, N>;
    using System = Ldl<Number, N>;
    const GuideMomentsRow row = given;
    const Number lambda = Number::all(row.lambda), one = Number::all(1);
    slideWindow<Sums, N + System::kSize>(row, [&](int at, const auto& sums) {
        const Real reciprocal = Sums::reciprocalArea(row.areas, at);
        Real means[N];
        System system;
        for (int i = 0; i < N; ++i)
        {
            if (Factored || row.totals)
                store(static_cast<typename Sums::TotalScalar*>(row.totals) + at * N + i * kLanes, sums[i]);
            means[i] = Sums::mean(sums[i], reciprocal);
            const typename Sums::Centre centre(sums[i], row.areas, at, reciprocal);
            for (int j = 0; j <= i; ++j)
                system.packed[System::at(i, j)] = narrowed<Number>(
                    centre.covariance(sums[N + System::at(i, j)], sums[j], means[j], reciprocal));
        }
        if constexpr (Factored)
        {
            system.factor(lambda, one, [](const Number& a, const Number& b) { return larger(a, b); });
            for (int i = 0; i < System::kSize; ++i)
                store(static_cast<typename Number::Scalar*>(row.factors) + at * System::kSize + i * kLanes,
                      system.packed[i]);
        }
        else
        {
            store(row.mean + at, toFloats(means[0]));
            store(row.variance + at, larger(toFloats(system.packed[0]), Floats::all(0)));
        }
    });
}

/// The moments of one source vector with N guide channels.
template <class Sums, int N>
struct JointMoments
{
    using Real = typename Sums::Real;

    JointMoments(const SourceMomentsRow& row, int at, const typename Sums::Total* sums)
        : reciprocal(Sums::reciprocalArea(row.areas, at)), mean(Sums::mean(sums[0], reciprocal)),
          centre(sums[0], row.areas, at, reciprocal)
    {
        for (int i = 0; i < N; ++i)
        {
            const auto guideSum =
                load(static_cast<const typename Sums::TotalScalar*>(row.guideTotals) + at * N + i * kLanes);
            guideMeans[i] = Sums::mean(guideSum, reciprocal);
            covariances[i] = centre.covariance(sums[1 + i], guideSum, guideMeans[i], reciprocal);
        }
    }

    Real reciprocal, mean;
    typename Sums::Centre centre;
    Real guideMeans[N], covariances[N];
};

template <class Sums, bool WithVariance>
EPGIF_KERNEL void sourceMoments(const SourceMomentsRow& given)
{
    const SourceMomentsRow row = given;
    slideWindow<Sums, 2 + WithVariance>(row, [&](int at, const auto& sums) {
        const JointMoments<Sums, 1> joint(row, at, sums);
        store(row.mean + at, toFloats(joint.mean));
        store(row.covariance + at, toFloats(joint.covariances[0]));
        if constexpr (WithVariance)
            store(row.variance + at,
                  toFloats(joint.centre.covariance(sums[2], sums[0], joint.mean, joint.reciprocal)));
    });
}

/// Plain GIF: equations 3 and 4.
template <class Sums, int N>
EPGIF_KERNEL void solveWindows(const SourceMomentsRow& given)
{
    using Number = Solving<Sums, N>;
    using System = Ldl<Number, N>;
    const SourceMomentsRow row = given;
    const auto* factors = static_cast<const typename Number::Scalar*>(row.guideFactors);
    slideWindow<Sums, 1 + N>(row, [&](int at, const auto& sums) {
        const JointMoments<Sums, N> joint(row, at, sums);
        System system;
        Number slopes[N], intercept = narrowed<Number>(joint.mean);
        for (int i = 0; i < System::kSize; ++i)
            system.packed[i] = load(factors + at * System::kSize + i * kLanes);
        for (int i = 0; i < N; ++i)
            slopes[i] = narrowed<Number>(joint.covariances[i]);
        system.solve(slopes);
        for (int i = 0; i < N; ++i)
        {
            intercept = intercept - slopes[i] * narrowed<Number>(joint.guideMeans[i]);
            emit(row.slots, at * (N + 1) + i * kLanes, toFloats(slopes[i]));
        }
        emit(row.slots, at * (N + 1) + N * kLanes, toFloats(intercept));
    });
}

} // namespace
} // namespace cv::epgif::streaming
