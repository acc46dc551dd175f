// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The end of step 3 of Algorithm 1: psi, tau and eta from the edge strength.

#include "guided/streaming/kernels/gaussian.hpp"

namespace cv::epgif::streaming {
namespace {

/// The clamps keep later products from overflowing or becoming denormal. Beyond them the result no longer
/// changes.
template <EdgeModel Model>
EPGIF_KERNEL void edgeConstraints(const ConstraintRow& given)
{
    const ConstraintRow row = given;
    const Floats one = Floats::all(1), bend = Floats::all(1 - 2 * row.c);
    constexpr bool perceptual = Model == EdgeModel::Perceptual;
    const auto onePlusExp4zAt = [&](Offset at) {
        const Floats exponent =
            Floats::all(row.edgeScale) * load(row.edge + at) + Floats::all(row.edgeOffset);
        return one + powerOfTwo(atLeast(atMost(exponent, perceptual ? 110 : 58), -58));
    };
    const auto finish = [&](Offset at, const Floats& onePlusExp4z, const Floats& psiEdge) {
        Floats psi = atMost(Floats::all(row.psiScale) * psiEdge + Floats::all(row.psiOffset), 1e25f);
        // 1 / (1 + exp 4z) = (1 - tanh 2z) / 2. This form keeps its relative precision at strong edges, where
        // eta is tiny.
        Floats flatness = one / onePlusExp4z;
        if constexpr (perceptual)
        {
            // The clamp on the exponent leaves about 2^-110 where the flatness should be 0. Remove that,
            // since it multiplies psi, which grows with the fifth power of an edge's contrast.
            flatness = flatness - Floats::all(0x1p-109f);
            // Equation 17 is piecewise linear in the flatness, with its knee at 1/2.
            flatness = atMost(flatness + bend * atMost(flatness, 0.5f), 1);
            psi = atLeast(flatness * psi, 1e-25f);
            flatness = atLeast(flatness, 1e-17f);
        }
        store(row.constraints + kConstraints * at, psi);
        if constexpr (Model != EdgeModel::Variance)
            store(row.constraints + kConstraints * at + kLanes, flatness);
    };
    const Offset length = row.psiEdge.fold.length;
    if (row.psiEdge.fold.radius == 0)
        return inSteps<4>(length, onePlusExp4zAt,
                          [&, psiEdge = row.psiEdge.rows[0]](Offset at, const Floats& value) {
                              finish(at, value, load(psiEdge + at));
                          });

    // The exponentials run a round ahead, and fill the time in which the Gaussian waits for its rows.
    Floats ahead[4];
    const auto runAhead = [&](Offset at) {
        for (int i = 0; at < length * kLanes && i < 4; ++i)
            ahead[i] = onePlusExp4zAt(at + i * kLanes);
    };
    runAhead(0);
    blurWith(row.psiEdge, [&](Offset at, Floats(&smoothed)[4]) {
        for (int i = 0; row.knownShare && i < 4; ++i)
            smoothed[i] = smoothed[i] / atLeast(load(row.knownShare + at + i * kLanes),
                                                static_cast<float>(kLeastKnownShare));
        for (int i = 0; i < 4; ++i)
            finish(at + i * kLanes, ahead[i], smoothed[i]);
        runAhead(at + 4 * kLanes);
    });
}

} // namespace
} // namespace cv::epgif::streaming
