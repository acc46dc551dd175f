// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Applying small planes of coefficients to a full-size guide.

#include "core/simd.hpp"
#include "guided/model/row_kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// values[indices]. A hardware gather is slow, so if the indices are `Near`, all within one vector, that
/// vector is permuted instead.
template <bool Near>
Floats gather(const float* values, const int* indices)
{
#if CV_SIMD_WIDTH == 64
    if constexpr (Near)
        return EPGIF_EACH(Floats,
                          v_float32(_mm512_permutexvar_ps(load(indices).v[i].val, load(values).v[i].val)));
#elif CV_SIMD_WIDTH == 32 && CV_AVX2
    if constexpr (Near)
        return EPGIF_EACH(Floats,
                          v_float32(_mm256_permutevar8x32_ps(load(values).v[i].val, load(indices).v[i].val)));
#endif
    return EPGIF_EACH(Floats, vx_lut(values, indices + i));
}

template <bool Near>
EPGIF_KERNEL void widenBy(const WidenRow& given)
{
    const WidenRow row = given;
    for (Offset at = 0, x = 0; at < row.count; at += kLanes, ++x)
    {
        const float* values = row.values + row.bases[x];
        const Floats from = gather<Near>(values, row.indices + at),
                     to = gather<Near>(values + row.step, row.indices + at);
        store(row.out + at, from + load(row.shares + at) * (to - from));
    }
}

inline void widen(const WidenRow& row)
{
    (row.near ? widenBy<true> : widenBy<false>)(row);
}

/// One vector of CoefficientRows, as the first row's values and their change to the second row.
struct Ramp
{
    Ramp(const CoefficientRows& rows, Offset at)
        : slope(load(rows.slopes[0] + at)), intercept(load(rows.intercepts[0] + at)),
          slopeChange(load(rows.slopes[1] + at) - slope),
          interceptChange(load(rows.intercepts[1] + at) - intercept)
    {
    }

    Floats operator()(const Floats& share, const Floats& guide) const
    {
        return (intercept + share * interceptChange) + (slope + share * slopeChange) * guide;
    }

    Floats slope, intercept, slopeChange, interceptChange;
};

EPGIF_KERNEL inline void enlarge(const CoefficientRows& given, float share, const float* guide, float* out)
{
    const CoefficientRows between = given;
    for (Offset at = 0; at < between.count; at += kLanes)
        store(out + at, Ramp(between, at)(Floats::all(share), load(guide + at)));
}

EPGIF_KERNEL inline void enlargeBytes(const CoefficientRows& given, const ByteRows& givenRows)
{
    const CoefficientRows between = given;
    const ByteRows rows = givenRows;
    const Ints origin = Ints::all(rows.origin);
    for (Offset next = 0; next < between.count; next += 2 * kLanes)
    {
        const Offset at = next + 2 * kLanes > between.count ? between.count - 2 * kLanes : next;
        const Ramp ramps[] = {{between, at}, {between, at + kLanes}};
        const uchar* guide = rows.guide + at;
        uchar* out = rows.out + at;
        for (int y = 0; y < rows.rows; ++y, guide += rows.guideStep, out += rows.outStep)
        {
            const auto levels = [&](int k) {
                const Ints bytes =
                    EPGIF_EACH(Ints, v_reinterpret_as_s32(vx_load_expand_q(guide + k * kLanes + i)));
                // Packing saturates, but rounding a float beyond an int does not, so clamp first. NaN becomes
                // 0.
                return rounded(smaller(Floats::all(255),
                                       ramps[k](Floats::all(rows.shares[y]), toFloats(bytes - origin))))
                    .v[0];
            };
            v_pack_u_store(out, v_pack(levels(0), levels(1)));
        }
    }
}

} // namespace
} // namespace cv::epgif::streaming
