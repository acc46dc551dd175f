// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Steps 4 and 5 of Algorithm 1: each window's coefficients and weight, from its moments.

#include "core/ldl.hpp"
#include "guided/streaming/kernels/aggregate.hpp"

namespace cv::epgif::streaming {
namespace {

/// One vector of a FitRow's input.
template <int N, bool WithEdges, bool Misfit, bool SelfGuided>
struct Windows
{
    Windows(const FitRow& row, Offset at)
        : guide(row.guideMoments + at * momentsOf(N, true)),
          source(SelfGuided ? guide : row.sourceMoments + at * (N + 1 + Misfit)),
          constraints(WithEdges ? row.constraints + at * kConstraints : nullptr)
    {
    }

    Floats guideMean(int i) const { return load(guide + i * kLanes); }
    Floats guideVariance() const { return load(guide + N * kLanes); }
    Floats sourceMean() const { return load(source); }
    Floats covariance(int i) const { return load(source + (1 + i) * kLanes); }
    Floats sourceVariance() const { return load(source + (SelfGuided ? 1 : 1 + N) * kLanes); }
    Floats etaPsi() const { return load(constraints); }
    Floats flatness() const { return load(constraints + kLanes); }
    Floats tau() const { return Floats::all(1) - flatness(); }

    const float *guide, *source, *constraints;
};

/// Whether the slopes are pulled towards a target, tau. A colour guide then solves a second system.
template <EdgeModel Model>
constexpr bool kHasTarget = Model == EdgeModel::Gradient || Model == EdgeModel::Perceptual;

/// Equation 22. Returns how much the slope lowers the mean squared misfit.
template <EdgeModel Model, class Moments>
Floats greySlope(const FitRow& row, const Moments& windows, Floats& a)
{
    const Floats lambda = Floats::all(row.lambda);
    const Floats variance = windows.guideVariance(), covariance = windows.covariance(0);
    if constexpr (Model == EdgeModel::Variance)
        a = windows.etaPsi() * covariance / (windows.etaPsi() * variance + lambda);
    else if constexpr (kHasTarget<Model>)
    {
        // Numerator and denominator are multiplied by psi, to save a division.
        const Floats etaPsi = windows.etaPsi();
        const Floats slope = row.fittedSlope ? covariance / larger(variance, Floats::all(row.leastVariance))
                                             : Floats::all(row.unitSlope);
        a = (etaPsi * covariance + lambda * windows.tau() * slope) / (etaPsi * variance + lambda);
    }
    else
        a = covariance / (variance + lambda);
    return a * (covariance + covariance - a * variance);
}

/// Equation 22 where the source is its own guide. Returns 1 - a, whose square times the variance is the
/// misfit.
template <EdgeModel Model, class Moments>
Floats oneMinusSlope(const FitRow& row, const Moments& windows)
{
    const Floats lambda = Floats::all(row.lambda), variance = windows.guideVariance();
    if constexpr (Model == EdgeModel::None)
        return lambda / (variance + lambda);
    const auto lessTarget = [&] {
        const Floats least = Floats::all(row.leastVariance);
        return row.fittedSlope ? Floats::all(1) - windows.tau() * (variance / larger(variance, least))
                               : windows.flatness();
    };
    return (kHasTarget<Model> ? lambda * lessTarget() : lambda) / (windows.etaPsi() * variance + lambda);
}

/// Factors the systems of box/color_guide.cpp. All the sources of the guide share them. Each system's
/// diagonal is scaled by its share of the slopes, 1 - tau or tau, so that the solutions need only be added.
template <int N, EdgeModel Model>
EPGIF_KERNEL void factorColor(const FitRow& given)
{
    using System = Ldl<Floats, N>;
    const FitRow row = given;
    const Floats epsilon = Floats::all(row.leastVariance);
    float* out = row.factors;
    for (Offset at = 0; at < row.length * kLanes; at += kLanes)
    {
        const float* moments = row.guideMoments + at * momentsOf(N, true);
        const Floats trace = load(moments + N * kLanes),
                     least = Floats::all(static_cast<float>(kColorFloor)) * trace;
        const auto factor = [&](const Floats& kappa, const Floats& share) {
            System system;
            for (int i = 0; i < System::kSize; ++i)
                system.packed[i] = load(moments + (N + 1 + i) * kLanes);
            system.factor(kappa, Floats::all(1), larger<Floats>);
            for (int i = 0; kHasTarget<Model> && i < N; ++i)
                system.packed[System::at(i, i)] = system.packed[System::at(i, i)] * share;
            for (int i = 0; i <= System::kSize; ++i, out += kLanes)
                store(out, i < System::kSize ? system.packed[i] : kappa);
        };
        Floats kappa = Floats::all(row.lambda);
        // Beyond this kappa the slopes are as good as 0, and their products would become denormal.
        if constexpr (Model != EdgeModel::None)
            kappa = smaller(kappa / load(row.constraints + kConstraints * at),
                            Floats::all(1e6f) * (trace + epsilon));
        const Floats one = Floats::all(1),
                     flatness = kHasTarget<Model> ? load(row.constraints + kConstraints * at + kLanes) : one;
        factor(larger(kappa, least), flatness);
        if constexpr (kHasTarget<Model>)
            factor(larger(epsilon, least), one - flatness);
    }
}

/// As greySlope(), for a colour guide, from the factors that factorColor() stored.
template <int N, bool WithTarget, class Moments>
Floats colorSlopes(const FitRow& row, Offset at, const Moments& windows, Floats (&a)[N])
{
    using System = Ldl<Floats, N>;
    const float* factors = row.factors + at * (1 + WithTarget) * (System::kSize + 1);
    // A slope lowers the misfit by a' (2 cov - Sigma a). Each solution leaves cov - Sigma a = kappa a, so
    // that needs no product with Sigma.
    Floats cofactors[N];
    for (int k = 0; k <= WithTarget; ++k, factors += kLanes)
    {
        System system;
        for (int i = 0; i < System::kSize; ++i, factors += kLanes)
            system.packed[i] = load(factors);
        Floats solution[N];
        for (int i = 0; i < N; ++i)
            solution[i] = windows.covariance(i);
        system.solve(solution);
        for (int i = 0; i < N; ++i)
        {
            a[i] = k == 0 ? solution[i] : a[i] + solution[i];
            cofactors[i] = (k == 0 ? windows.covariance(i) : cofactors[i]) + load(factors) * solution[i];
        }
    }
    Floats explained = a[0] * cofactors[0];
    for (int i = 1; i < N; ++i)
        explained = explained + a[i] * cofactors[i];
    return explained;
}

/// The slopes of one vector of windows, and their mean squared misfit times the square of eta.
template <int N>
struct Fitted
{
    Floats a[N], misfit;
};

/// The slopes of one vector of windows, and their weight W.
template <int N>
struct Weighed
{
    Floats a[N], weight;
};

template <int N, EdgeModel Model, bool Misfit, bool SelfGuided>
Fitted<N> fitAt(const FitRow& row, Offset at)
{
    const Windows<N, Model != EdgeModel::None, Misfit, SelfGuided> windows(row, at);
    Fitted<N> fit;
    // The result is squared below, so keep it large enough for that not to be denormal.
    const auto timesEta = [&](const Floats& factor) {
        return atLeast(Model == EdgeModel::Perceptual ? factor * windows.flatness() : factor, 1e-10f);
    };
    Floats misfit, scale;
    if constexpr (SelfGuided)
    {
        const Floats shortfall = oneMinusSlope<Model>(row, windows);
        fit.a[0] = Floats::all(1) - shortfall;
        misfit = windows.guideVariance();
        scale = timesEta(shortfall);
    }
    else
    {
        Floats explained;
        if constexpr (N == 1)
            explained = greySlope<Model>(row, windows, fit.a[0]);
        else
            explained = colorSlopes<N, kHasTarget<Model>>(row, at, windows, fit.a);
        misfit = Misfit ? atLeast(windows.sourceVariance() - explained, 0) : explained;
        scale = timesEta(Floats::all(1));
    }
    fit.misfit = misfit * (scale * scale);
    return fit;
}

template <int N, EdgeModel Model, bool Misfit, bool SelfGuided, Layout L>
EPGIF_KERNEL void fitWindows(const FitRow& given)
{
    const FitRow row = given;
    const auto fitted = [&](Offset at) { return fitAt<N, Model, Misfit, SelfGuided>(row, at); };
    // Equation 18. Below 2^-60, the weight is just its floor.
    const float toExponent = -kLog2e * row.misfitScale, largestMisfit = Misfit ? -60 / toExponent : 0;
    AliasWalk aliasOf(row.aliases);
    const auto weighed = [&](Offset at, const Fitted<N>& fit) {
        Weighed<N> model;
        for (int i = 0; i < N; ++i)
            model.a[i] = fit.a[i];
        model.weight = load(row.coverage + aliasOf(at));
        if constexpr (Misfit)
            model.weight =
                model.weight * (powerOfTwo(atMost(fit.misfit, largestMisfit) * Floats::all(toExponent)) +
                                Floats::all(static_cast<float>(kWeightFloor)));
        return model;
    };
    const auto finish = [&](Offset at, Weighed<N> model) {
        const Windows<N, Model != EdgeModel::None, Misfit, SelfGuided> windows(row, at);
        Floats b = windows.sourceMean();
        for (int i = 0; i < N; ++i)
            b = b - model.a[i] * windows.guideMean(i);
        if constexpr (L < Layout::Weighted) // The weight is then 1, or 0 outside the image.
        {
            for (Floats& slope : model.a)
                slope = model.weight * slope;
            b = model.weight * b;
        }
        emitModel<N, L>(row.slots, at, model.a, b, model.weight, windows.sourceMean());
    };
    constexpr int group = N == 1 ? 4 : 1;
    if constexpr (Misfit)
        inStaggeredSteps<group>(row.length, fitted, weighed, finish);
    else
        inSteps<group>(row.length, fitted,
                       [&](Offset at, const Fitted<N>& fit) { finish(at, weighed(at, fit)); });
}

} // namespace
} // namespace cv::epgif::streaming
