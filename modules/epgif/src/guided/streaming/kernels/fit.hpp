#pragma once

// Steps 4 and 5 of Algorithm 1: each window's coefficients and weight, from its moments.

#include "guided/streaming/kernels/aggregate.hpp"

namespace cv::epgif::streaming {
namespace {

template <bool WithEdges, bool Weighted>
EPGIF_KERNEL void fitWindows(const FitRow& given)
{
    const FitRow row = given;
    const Floats lambda = Floats::all(row.lambda);
    for (int at = 0; at < row.length * kLanes; at += kLanes)
    {
        const Floats variance = load(row.guideVariance + at), covariance = load(row.covariance + at);
        Floats a;
        if constexpr (WithEdges)
        {
            // Equation 22, times psi above and below.
            const Floats trust = load(row.constraints + 3 * at),
                         tau = load(row.constraints + 3 * at + kLanes);
            const Floats slope = row.fittedSlope
                                     ? covariance / larger(variance, Floats::all(row.leastVariance))
                                     : Floats::all(row.unitSlope);
            a = (trust * covariance + lambda * tau * slope) / (trust * variance + lambda);
        }
        else
            a = covariance / (variance + lambda);
        const Floats b = load(row.sourceMean + at) - a * load(row.guideMean + at);

        Floats weight = load(row.inside + at);
        if constexpr (Weighted)
        {
            // Equation 18.
            Floats misfit = load(row.sourceVariance + at) + a * (a * variance - covariance - covariance);
            if constexpr (WithEdges)
                misfit = misfit * load(row.constraints + 3 * at + 2 * kLanes);
            const Floats exponent = misfit * Floats::all(-kLog2e * row.misfitScale);
            const Floats fitness = powerOfTwo(smaller(larger(exponent, Floats::all(-60)), Floats::all(0)));
            weight = weight * (fitness + Floats::all(static_cast<float>(kWeightFloor)));
            emit(row.slots, 3 * at + 2 * kLanes, weight);
        }
        emit(row.slots, (2 + Weighted) * at, weight * a);
        emit(row.slots, (2 + Weighted) * at + kLanes, weight * b);
    }
}

} // namespace
} // namespace cv::epgif::streaming
