// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The sums from which a patch's scatter matrix follows.

#include "align/kernels/kernels.hpp"
#include "core/simd.hpp"

namespace cv::epgif::align {
namespace {

EPGIF_KERNEL inline void sumPatch(const PatchPair& given, ProductSums& result)
{
    constexpr float kLaneNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const PatchPair patch = given;
    const Floats zero = Floats::all(0), half = Floats::all(0.5f), huge = Floats::all(0x1p127f);
    Floats count = zero, sums[kTerms], products[kTerms][kTerms];
    for (int i = 0; i < kTerms; ++i)
        for (int j = 0; j <= i; ++j)
            sums[i] = products[i][j] = zero;
    for (int y = 0; y < patch.height; ++y)
        for (int x = 0; x < patch.width; x += kLanes)
        {
            const float *a = patch.a + y * patch.stride + x, *b = patch.b + y * patch.stride + x;
            const auto slope = [&](const float* at, Offset step) {
                return (load(at + step) - load(at - step)) * half;
            };
            Floats terms[kTerms] = {load(a) - Floats::all(patch.originA),
                                    load(b) - Floats::all(patch.originB),
                                    slope(a, 1),
                                    slope(a, patch.stride),
                                    slope(b, 1),
                                    slope(b, patch.stride),
                                    load(kLaneNumbers) + Floats::all(static_cast<float>(x)),
                                    Floats::all(static_cast<float>(y))};
            // NaN if any term is, and then not less than `huge`: such a pixel is left out.
            const Floats total = (terms[A] + terms[B]) + (terms[Ax] + terms[Ay]) + (terms[Bx] + terms[By]);
            count = count + ifLess(total, huge, Floats::all(1), zero);
            EPGIF_UNROLL_FULLY
            for (int i = 0; i < kTerms; ++i)
            {
                terms[i] = ifLess(total, huge, terms[i], zero);
                sums[i] = sums[i] + terms[i];
                for (int j = 0; j <= i; ++j)
                    products[i][j] = products[i][j] + terms[i] * terms[j];
            }
        }
    result.count = sumOfLanes(count);
    for (int i = 0; i < kTerms; ++i)
    {
        result.sums[i] = sumOfLanes(sums[i]);
        for (int j = 0; j <= i; ++j)
            result.products[i][j] = sumOfLanes(products[i][j]);
    }
}

} // namespace
} // namespace cv::epgif::align
