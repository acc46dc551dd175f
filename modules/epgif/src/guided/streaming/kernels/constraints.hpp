// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The end of step 3 of Algorithm 1: psi, tau and eta from the edge strength.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// The clamps keep later products from overflowing or becoming denormal. Beyond them the result no longer
/// changes.
template <EdgeModel Model>
EPGIF_KERNEL void edgeConstraints(const ConstraintRow& given)
{
    const ConstraintRow row = given;
    const Floats one = Floats::all(1), gain = Floats::all(2 - 2 * row.c);
    constexpr bool perceptual = Model == EdgeModel::Perceptual;
    const auto exp4zAt = [&](Offset at) {
        const Floats exponent =
            Floats::all(row.edgeScale) * load(row.edge + at) + Floats::all(row.edgeOffset);
        return powerOfTwo(atLeast(atMost(exponent, perceptual ? 110 : 58), -58));
    };
    inSteps<4>(row.length, exp4zAt, [&](Offset at, const Floats& exp4z) {
        Floats psi = atMost(
            Floats::all(row.psiScale) * load(row.smoothedPsiEdge + at) + Floats::all(row.psiOffset), 1e25f);
        // 1 / (1 + exp 4z) = (1 - tanh 2z) / 2. This form keeps its relative precision at strong edges, where
        // eta is tiny.
        Floats flatness = one / (one + exp4z);
        if constexpr (perceptual)
        {
            // The clamp on the exponent leaves about 2^-110 where the flatness should be 0. Remove that,
            // since it multiplies psi, which grows with the fifth power of an edge's contrast.
            flatness = flatness - Floats::all(0x1p-109f);
            // Equation 17 is piecewise linear in the flatness, with its knee at 1/2.
            const Floats lower = atMost(flatness, 0.5f);
            flatness = atMost(flatness - lower + gain * lower, 1);
            psi = atLeast(flatness * psi, 1e-25f);
            flatness = atLeast(flatness, 1e-17f);
        }
        store(row.constraints + kConstraints * at, psi);
        if constexpr (Model != EdgeModel::Variance)
            store(row.constraints + kConstraints * at + kLanes, flatness);
    });
}

} // namespace
} // namespace cv::epgif::streaming
