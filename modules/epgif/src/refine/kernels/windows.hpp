// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/simd.hpp"
#include "refine/depth/constants.hpp"
#include "refine/kernels/window_rows.hpp"

#include <cfloat>

namespace cv::epgif::refine {
namespace {

/// Calls `visit(i, j)` for each tap of the median. A quick one has 13: the centre, its four neighbours, and
/// the knight's moves. No line holds more than three of these, so the taps beyond a straight edge can still
/// outvote those along it.
template <bool Quick, class Visit>
void forEachTap(const Visit& visit)
{
    EPGIF_UNROLL_FULLY
    for (int tap = 0; tap < kWindowSide * kWindowSide; ++tap)
        if (const int i = tap / kWindowSide - kWindowRadius, j = tap % kWindowSide - kWindowRadius;
            !Quick || i * i + j * j <= 1 || i * i + j * j == 5)
            visit(i, j);
}

/// The windows around one vector of pixels.
template <bool Colored>
class Windows
{
public:
    Windows(const WindowRow& row, const WindowRecipe& recipe, int x)
        : row_(row), x_(x), step_(recipe.step), stride_(row.stride)
    {
        if constexpr (Colored)
        {
            lumaFactor_ = Floats::all(1 / (recipe.colorScale * recipe.colorScale));
            for (int c = 0; c < kColors; ++c)
                color_[c] = load(tap(0, 0) + (kTapColors + c) * stride_);
        }
    }

    /// The depths i taps below the centre and j to its right.
    const float* tap(int i, int j) const { return row_.taps[kWindowRadius + i] + x_ + j * step_; }

    Floats weightOf(const float* at) const
    {
        return row_.weighted ? load(at + kTapWeights * stride_) : Floats::all(1);
    }

    /// 1 for a tap of the centre's colour, and growing with the square of the difference.
    Floats unlikenessOf(const float* at) const
    {
        const auto squared = [&](int c) {
            const Floats change = load(at + (kTapColors + c) * stride_) - color_[c];
            return change * change;
        };
        return Floats::all(1) +
               lumaFactor_ * (squared(0) + Floats::all(kWindowChromaWeight) * (squared(1) + squared(2)));
    }

private:
    const WindowRow& row_;
    Offset x_, step_, stride_;
    Floats lumaFactor_, color_[kColors];
};

inline bool anyPositive(const Floats& a)
{
    return anyLess(Floats::all(0), a);
}

/// The slope per tap, from the two outer taps of a line and its centre: the lesser of the two, so that a jump
/// does not count, and less `noise`.
inline Floats slopeOf(const Floats& before, const Floats& centre, const Floats& after, const Floats& noise)
{
    const Floats zero = Floats::all(0), first = centre - before, second = after - centre;
    return (larger(smaller(first, second) - noise, zero) + smaller(larger(first, second) + noise, zero)) *
           Floats::all(1.f / kWindowRadius);
}

template <bool Colored>
Floats meanAt(const WindowRow& row, const WindowRecipe& recipe, int x)
{
    const Windows<Colored> windows(row, recipe, x);
    const Floats zero = Floats::all(0), centre = load(windows.tap(0, 0)), given = load(row.tolerances + x);
    if (!anyPositive(given))
        return centre;
    // Taps are compared with the plane through the centre, or none would lie on a steep surface.
    const Floats noise = given * Floats::all(kWindowLeastRise);
    const Floats across = slopeOf(load(windows.tap(0, -kWindowRadius)), centre,
                                  load(windows.tap(0, kWindowRadius)), noise),
                 down = slopeOf(load(windows.tap(-kWindowRadius, 0)), centre,
                                load(windows.tap(kWindowRadius, 0)), noise);
    const Floats tolerance = given * Floats::all(recipe.tolerance), square = tolerance * tolerance;
    // The taps within two steps along the axes, as opposite pairs.
    constexpr int kPairs[][2] = {{0, 1}, {1, 0}, {1, 1}, {1, -1}, {0, 2}, {2, 0}};
    const Floats rises[] = {across, down, down + across, down - across, across + across, down + down};
    Floats shift = zero, total = square * square;
    if constexpr (Colored)
        total = total * windows.weightOf(windows.tap(0, 0));
    total = total + Floats::all(FLT_MIN);
    EPGIF_UNROLL_FULLY
    for (int pair = 0; pair < 6; ++pair)
    {
        Floats differences[2], weights[2];
        for (int side = 0; side < 2; ++side)
        {
            const float* at = windows.tap((1 - 2 * side) * kPairs[pair][0], (1 - 2 * side) * kPairs[pair][1]);
            differences[side] = load(at) - (side ? centre - rises[pair] : centre + rises[pair]);
            const Floats nearness = larger(lessProduct(square, differences[side], differences[side]), zero);
            weights[side] = nearness * nearness;
            if constexpr (Colored)
                weights[side] = weights[side] * windows.weightOf(at) / windows.unlikenessOf(at);
        }
        shift = shift + (weights[0] * differences[0] + weights[1] * differences[1]);
        total = total + (weights[0] + weights[1]);
    }
    return centre + shift / total;
}

/// The weighted mean of the values around the weighted median, which is from `low` to `high`. It bisects, and
/// moves each bound onto a value, until the bounds lie on one surface: within `tolerance`.
template <int Taps>
Floats aroundMedian(Floats low, Floats high, const Floats* values, const Floats* weights, const Floats& half,
                    const Floats& tolerance)
{
    const Floats zero = Floats::all(0);
    for (int round = 0; round < Taps && anyLess(tolerance, high - low); ++round)
    {
        const Floats pivot = Floats::all(0.5f) * (low + high), open = high - low - tolerance;
        Floats weightBelow = zero, greatestBelow = low, leastAbove = high;
        for (int i = 0; i < Taps; ++i)
        {
            weightBelow = weightBelow + ifLess(pivot, values[i], zero, weights[i]);
            greatestBelow = larger(greatestBelow, ifLess(pivot, values[i], low, values[i]));
            leastAbove = smaller(leastAbove, ifLess(pivot, values[i], values[i], high));
        }
        low = ifPositive(open, ifLess(weightBelow, half, leastAbove, low), low);
        high = ifPositive(open, ifLess(weightBelow, half, high, greatestBelow), high);
    }
    Floats rise = zero, total = Floats::all(FLT_MIN);
    for (int i = 0; i < Taps; ++i)
    {
        const Floats above = values[i] - low,
                     weight = ifLess(smaller(above, high - values[i]), zero, zero, weights[i]);
        rise = rise + weight * above;
        total = total + weight;
    }
    return low + rise / total;
}

/// Most pixels stay, so each stage returns early if it shows that for the whole vector.
template <bool Colored, bool Quick>
Floats outvotedAt(const WindowRow& row, const WindowRecipe& recipe, int x)
{
    const Floats zero = Floats::all(0), centre = load(row.taps[kWindowRadius] + x),
                 given = load(row.tolerances + x);
    if (!anyPositive(given))
        return centre;
    const Windows<Colored> windows(row, recipe, x);
    const Floats tolerance = ifPositive(given, given * Floats::all(recipe.tolerance), Floats::all(FLT_MAX));
    const Floats floor = centre - tolerance, ceiling = centre + tolerance;
    Floats least = centre, greatest = centre;
    forEachTap<Quick>([&](int i, int j) {
        least = smaller(least, load(windows.tap(i, j)));
        greatest = larger(greatest, load(windows.tap(i, j)));
    });
    if (!anyPositive(larger(floor - least, greatest - ceiling)))
        return centre;

    constexpr int kTaps = Quick ? 13 : kWindowSide * kWindowSide;
    Floats values[kTaps], weights[kTaps], total = zero, below = zero, above = zero;
    int count = 0;
    forEachTap<Quick>([&](int i, int j) {
        const float* at = windows.tap(i, j);
        Floats weight = windows.weightOf(at);
        if constexpr (Colored)
        {
            const Floats unlikeness = windows.unlikenessOf(at);
            weight = weight / (unlikeness * unlikeness);
        }
        const Floats value = load(at);
        total = total + weight;
        below = below + ifLess(value, floor, weight, zero);
        above = above + ifLess(ceiling, value, weight, zero);
        values[count] = value;
        weights[count++] = weight;
    });
    const Floats half = Floats::all(0.5f) * total;
    const Floats outvoted =
        smaller(larger(below, above) - half, below + above - Floats::all(1 - recipe.support) * total);
    if (!anyPositive(outvoted))
        return centre;
    return aroundMedian<kTaps>(ifPositive(outvoted, least, centre), ifPositive(outvoted, greatest, centre),
                               values, weights, half, tolerance * Floats::all(kWindowSurface));
}

template <Floats (*FilteredAt)(const WindowRow&, const WindowRecipe&, int x)>
EPGIF_KERNEL void filterWindows(const WindowRow& givenRow, const WindowRecipe& givenRecipe)
{
    const WindowRow row = givenRow;
    const WindowRecipe recipe = givenRecipe;
    for (int x = 0; x < row.width; x += kLanes)
    {
        prefetch(row.upcoming + x);
        store(row.out + x, FilteredAt(row, recipe, x));
    }
}

inline constexpr WindowKernels kWindowKernels{
    filterWindows<meanAt<false>>, filterWindows<meanAt<true>>, filterWindows<outvotedAt<false, false>>,
    filterWindows<outvotedAt<true, false>>, filterWindows<outvotedAt<true, true>>};

} // namespace
} // namespace cv::epgif::refine
