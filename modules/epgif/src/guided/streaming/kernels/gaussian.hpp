// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The Gaussian that smooths the edge strength.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// Redoes the horizontal sums of those border pixels that lie in the four vectors from element offset `at`.
/// Returns the next border pixel.
inline const BorderPixel* mendBorder(const GaussianRow& row, const BorderPixel* pixel, Offset at,
                                     Floats (&sums)[4])
{
    float values[4 * kLanes];
    for (int i = 0; i < 4; ++i)
        store(values + i * kLanes, sums[i]);
    for (; pixel->at < at + 4 * kLanes; ++pixel)
    {
        const float* centre = row.vertical + pixel->at;
        float sum = *centre;
        for (int k = 1; k <= row.fold.radius; ++k)
            sum += row.taps[k] * (centre[-(k < pixel->before ? k : pixel->before) * kLanes] +
                                  centre[(k < pixel->after ? k : pixel->after) * kLanes]);
        values[pixel->at - at] = sum;
    }
    for (int i = 0; i < 4; ++i)
        sums[i] = load(values + i * kLanes);
    return pixel;
}

/// Calls use(element offset, sums) for each four vectors of the blurred row.
///
/// The vertical pass is bound by memory and the horizontal pass by arithmetic, so one loop does both, with
/// the vertical a little ahead. A `Radius` above 0 is a compile-time radius, which keeps the taps and row
/// pointers in registers; 0 takes the radius from the row.
template <int Radius, class Use>
void blurBy(const GaussianRow& row, const Use& use)
{
    const Offset radius = Radius > 0 ? Radius : row.fold.radius, length = row.fold.length;
    const float* ownRows[2 * Radius + 1];
    float ownTaps[Radius + 1];
    for (int k = 0; k <= 2 * Radius; ++k)
        ownRows[k] = row.rows[k - Radius];
    for (int k = 0; k <= Radius; ++k)
        ownTaps[k] = row.taps[k];
    const float* const* rows = Radius > 0 ? ownRows + Radius : row.rows;
    const float* taps = Radius > 0 ? ownTaps : row.taps;
    const BorderPixel* border = row.border;
    Floats sums[4];
    const auto fourSums = [&](const auto& valueAt) {
        for (int i = 0; i < 4; ++i)
            sums[i] = valueAt(i, 0);
        for (Offset k = 1; k <= radius; ++k)
            for (int i = 0; i < 4; ++i)
                sums[i] = sums[i] + Floats::all(taps[k]) * (valueAt(i, -k) + valueAt(i, k));
    };
    const Offset lead = (2 * radius + 3) / 4 * 4 + 4;
    for (Offset x = -lead; x < length; x += 4)
    {
        if (const Offset ahead = x + lead - radius; ahead < length + radius)
        {
            if (ahead >= 0 && ahead + 4 <= length)
                fourSums([&](int i, Offset k) { return load(rows[k] + (ahead + i) * kLanes); });
            else
                fourSums([&](int i, Offset k) { return load(rows[k] + row.fold.offsets[ahead + i]); });
            for (int i = 0; i < 4; ++i)
                store(row.vertical + (ahead + i) * kLanes, sums[i]);
        }
        if (x < 0)
            continue;
        fourSums([&](int i, Offset k) { return load(row.vertical + (x + i + k) * kLanes); });
        if (border->at < (x + 4) * kLanes)
            border = mendBorder(row, border, x * kLanes, sums);
        use(x * kLanes, sums);
    }
}

/// blurBy(), for any radius above 0.
template <class Use>
void blurWith(const GaussianRow& row, const Use& use)
{
    constexpr int usual = 4; // The radius for the default sigma of 2.
    row.fold.radius == usual ? blurBy<usual>(row, use) : blurBy<0>(row, use);
}

EPGIF_KERNEL inline void blur(const GaussianRow& given, float* out)
{
    const GaussianRow row = given;
    blurWith(row, [=](Offset at, const Floats(&sums)[4]) {
        for (int i = 0; i < 4; ++i)
            store(out + at + i * kLanes, sums[i]);
    });
}

} // namespace
} // namespace cv::epgif::streaming
