// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The Gaussian that smooths the edge strength.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// The vertical pass is bound by memory and the horizontal pass by arithmetic, so one loop does both, with
/// the vertical a little ahead. A `Radius` above 0 is a compile-time radius, which keeps the taps and row
/// pointers in registers; 0 takes the radius from the row.
template <int Radius>
EPGIF_KERNEL void blurBy(const GaussianRow& given)
{
    const GaussianRow row = given;
    const Offset radius = Radius > 0 ? Radius : row.fold.radius, length = row.fold.length;
    const float* ownRows[2 * Radius + 1];
    float ownTaps[Radius + 1];
    for (int k = 0; k <= 2 * Radius; ++k)
        ownRows[k] = row.rows[k - Radius];
    for (int k = 0; k <= Radius; ++k)
        ownTaps[k] = row.taps[k];
    const float* const* rows = Radius > 0 ? ownRows + Radius : row.rows;
    const float* taps = Radius > 0 ? ownTaps : row.taps;
    const auto fourSums = [&](float* out, const auto& valueAt) {
        Floats sums[4];
        for (int i = 0; i < 4; ++i)
            sums[i] = valueAt(i, 0);
        for (Offset k = 1; k <= radius; ++k)
            for (int i = 0; i < 4; ++i)
                sums[i] = sums[i] + Floats::all(taps[k]) * (valueAt(i, -k) + valueAt(i, k));
        for (int i = 0; i < 4; ++i)
            store(out + i * kLanes, sums[i]);
    };
    const Offset lead = (2 * radius + 3) / 4 * 4 + 4;
    for (Offset x = -lead; x < length; x += 4)
    {
        const Offset ahead = x + lead - radius;
        if (ahead >= 0 && ahead + 4 <= length)
            fourSums(row.vertical + ahead * kLanes,
                     [&](int i, Offset k) { return load(rows[k] + (ahead + i) * kLanes); });
        else if (ahead < length + radius)
            fourSums(row.vertical + ahead * kLanes,
                     [&](int i, Offset k) { return load(rows[k] + row.fold.offsets[ahead + i]); });
        if (x >= 0)
            fourSums(row.out + x * kLanes,
                     [&](int i, Offset k) { return load(row.vertical + (x + i + k) * kLanes); });
    }
}

inline void blur(const GaussianRow& row)
{
    constexpr int usual = 4; // The radius for the default sigma of 2.
    (row.fold.radius == usual ? blurBy<usual> : blurBy<0>)(row);
}

} // namespace
} // namespace cv::epgif::streaming
