#pragma once

// Steps 4 and 5 of Algorithm 1: each window's coefficients and weight, from its moments.

#include "guided/model/ldl.hpp"
#include "guided/streaming/kernels/aggregate.hpp"

namespace cv::epgif::streaming {
namespace {

/// One vector of a FitRow's input.
template <int N, bool WithEdges, bool Misfit, bool OwnGuide>
struct Windows
{
    Windows(const FitRow& row, int at)
        : guide(row.guideMoments + at * (N + productsOf(N))),
          source(OwnGuide ? guide : row.sourceMoments + at * (N + 1 + Misfit)),
          constraints(WithEdges ? row.constraints + at * 3 : nullptr)
    {
    }

    Floats guideMean(int i) const { return load(guide + i * kLanes); }
    Floats guideCovariance(int i) const { return load(guide + (N + i) * kLanes); }
    Floats sourceMean() const { return load(source); }
    Floats covariance(int i) const { return load(source + (1 + i) * kLanes); }
    Floats sourceVariance() const { return load(source + (OwnGuide ? 1 : 1 + N) * kLanes); }
    Floats etaPsi() const { return load(constraints); }
    Floats tau() const { return load(constraints + kLanes); }
    Floats etaSquared() const { return load(constraints + 2 * kLanes); }

    const float *guide, *source, *constraints;
};

/// Equation 22. Returns how much the slope lowers the mean squared misfit.
template <bool WithEdges, class Moments>
Floats greySlope(const FitRow& row, const Moments& windows, Floats& a)
{
    const Floats lambda = Floats::all(row.lambda);
    const Floats variance = windows.guideCovariance(0), covariance = windows.covariance(0);
    if constexpr (WithEdges)
    {
        // Times psi above and below.
        const Floats trust = windows.etaPsi();
        const Floats slope = row.fittedSlope ? covariance / larger(variance, Floats::all(row.leastVariance))
                                             : Floats::all(row.unitSlope);
        a = (trust * covariance + lambda * windows.tau() * slope) / (trust * variance + lambda);
    }
    else
        a = covariance / (variance + lambda);
    return a * (covariance + covariance - a * variance);
}

/// The same for a colour guide: see box/color_guide.cpp.
template <int N, bool WithEdges, bool WithTarget, class Moments>
Floats colorSlopes(const FitRow& row, const Moments& windows, Floats (&a)[N])
{
    using System = Ldl<Floats, N>;
    const auto solve = [&](Floats kappa, Floats(&slopes)[N]) {
        System system;
        for (int i = 0; i < System::kSize; ++i)
            system.packed[i] = windows.guideCovariance(i);
        system.factor(kappa, Floats::all(1), [](Floats u, Floats v) { return larger(u, v); });
        for (int i = 0; i < N; ++i)
            slopes[i] = windows.covariance(i);
        system.solve(slopes);
    };
    Floats trace = windows.guideCovariance(0);
    for (int i = 1; i < N; ++i)
        trace = trace + windows.guideCovariance(System::at(i, i));
    const Floats least = Floats::all(static_cast<float>(kColorFloor)) * trace,
                 epsilon = Floats::all(row.leastVariance);

    Floats kappa = Floats::all(row.lambda);
    if constexpr (WithEdges) // Beyond this bound the slopes are 0 already, and their products would be
                             // denormal.
        kappa = smaller(kappa / windows.etaPsi(), Floats::all(1e6f) * (trace + epsilon));
    kappa = larger(kappa, least);
    solve(kappa, a);

    // Each solution leaves cov - Sigma a = kappa a, so the misfit needs no product with Sigma.
    Floats residual[N];
    for (int i = 0; i < N; ++i)
        residual[i] = kappa * a[i];
    if constexpr (WithTarget)
    {
        const Floats tau = windows.tau(), kappa0 = larger(epsilon, least);
        Floats fitted[N];
        solve(kappa0, fitted);
        for (int i = 0; i < N; ++i)
        {
            a[i] = a[i] + tau * (fitted[i] - a[i]);
            residual[i] = residual[i] + tau * (kappa0 * fitted[i] - residual[i]);
        }
    }
    Floats explained = Floats::all(0);
    for (int i = 0; i < N; ++i)
        explained = explained + a[i] * (windows.covariance(i) + residual[i]);
    return explained;
}

template <int N, EdgeModel Model, bool Misfit, bool OwnGuide, Layout L>
EPGIF_KERNEL void fitWindows(const FitRow& given)
{
    constexpr bool withEdges = Model != EdgeModel::None;
    const FitRow row = given;
    for (int at = 0; at < row.length * kLanes; at += kLanes)
    {
        const Windows<N, withEdges, Misfit, OwnGuide> windows(row, at);
        Floats a[N], explained;
        if constexpr (N == 1)
            explained = greySlope<withEdges>(row, windows, a[0]);
        else
            explained = colorSlopes < N, withEdges,
            withEdges && Model != EdgeModel::Variance > (row, windows, a);
        Floats b = windows.sourceMean();
        for (int i = 0; i < N; ++i)
            b = b - a[i] * windows.guideMean(i);

        Floats weight = load(row.coverage + at);
        if constexpr (Misfit)
        {
            // Equation 18.
            Floats misfit = windows.sourceVariance() - explained;
            if constexpr (Model == EdgeModel::Perceptual)
                misfit = misfit * windows.etaSquared();
            const Floats exponent = misfit * Floats::all(-kLog2e * row.misfitScale);
            const Floats fitness = powerOfTwo(smaller(larger(exponent, Floats::all(-60)), Floats::all(0)));
            weight = weight * (fitness + Floats::all(static_cast<float>(kWeightFloor)));
        }
        if constexpr (L == Layout::Plain) // The weight is then 1, or 0 outside the image.
        {
            for (Floats& slope : a)
                slope = weight * slope;
            b = weight * b;
        }
        emitModel<N, L>(row.slots, at, a, b, weight, windows.sourceMean());
    }
}

} // namespace
} // namespace cv::epgif::streaming
