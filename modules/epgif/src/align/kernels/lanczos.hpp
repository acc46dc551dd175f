// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Lanczos interpolation. A row of a pixel's taps lies together in memory, so a vector holds neighbouring taps
// of one pixel, and any motion takes the same code.

#include "align/kernels/kernels.hpp"
#include "core/simd.hpp"

namespace cv::epgif::align {
namespace {

/// The colours at one position. `corner` is the pixel at its top left.
template <class T>
void interpolateColors(const T* corner, Offset stride, const T* across, const T* down, T* out)
{
    using V = decltype(load(corner));
    const T* taps = corner - (kLanczosLobes - 1) * (stride + kPixel);
    V total = V::all(0);
    for (int i = 0; i < kTaps * kPixel; i += kLanes)
    {
        V column = V::all(down[0]) * load(taps + i);
        for (int y = 1; y < kTaps; ++y)
            column = column + V::all(down[y * kPixel]) * load(taps + y * stride + i);
        total = i == 0 ? column * load(across) : total + column * load(across + i);
    }
    const T* block = corner - (kClampWindow / 2 - 1) * (stride + kPixel);
    V low = load(block), high = low;
    for (int y = 0; y < kClampWindow; ++y)
        for (int i = y == 0 ? kLanes : 0; i < kClampWindow * kPixel; i += kLanes)
        {
            low = smaller(low, load(block + y * stride + i));
            high = larger(high, load(block + y * stride + i));
        }
    // What is left is to combine the pixels within each vector.
    T totals[kLanes], lows[kLanes], highs[kLanes];
    store(totals, total);
    store(lows, low);
    store(highs, high);
    EPGIF_KEEP_LOOP
    for (int c = 0; c < kPixel; ++c)
    {
        T sum = totals[c], least = lows[c], most = highs[c];
        for (int i = c + kPixel; i < c + kLanes; i += kPixel)
        {
            sum += totals[i];
            least = lows[i] < least ? lows[i] : least;
            most = highs[i] > most ? highs[i] : most;
        }
        sum = sum < least ? least : sum;
        out[c] = sum > most ? most : sum;
    }
}

template <class T>
EPGIF_KERNEL void interpolate(const LanczosRow<T>& given)
{
    const LanczosRow<T> row = given;
    const Offset stride = Offset{row.width} * kPixel;
    // In a loop of their own, which the compiler vectorises.
    int pixels[kLongestRow], phasesX[kLongestRow], phasesY[kLongestRow];
    T u[kLongestRow], v[kLongestRow];
    for (int i = 0; i < row.count; ++i)
    {
        const int left = static_cast<int>(row.x[i]), top = static_cast<int>(row.y[i]);
        pixels[i] = top * row.width + left;
        u[i] = static_cast<T>(row.x[i] - left);
        v[i] = static_cast<T>(row.y[i] - top);
        phasesX[i] = static_cast<int>(u[i] * (2 * kPhases) + 1) / 2;
        phasesY[i] = static_cast<int>(v[i] * (2 * kPhases) + 1) / 2;
    }
    for (int i = 0; i < row.count; ++i)
    {
        const T* corner = row.crop + Offset{pixels[i]} * kPixel;
        T* const out = row.out + i * kPixel;
        interpolateColors(corner, stride, row.weights + phasesX[i] * kTaps * kPixel,
                          row.weights + phasesY[i] * kTaps * kPixel, out);
        if (row.isOpaque)
            continue;
        // Alpha is bilinear, so that it does not ring, and 0 where the nearest pixel's is, so that it does
        // not spread into holes.
        const T *above = corner + kPixel - 1, *below = above + stride;
        const T top = above[0] + u[i] * (above[kPixel] - above[0]),
                bottom = below[0] + u[i] * (below[kPixel] - below[0]);
        const T nearest = (2 * v[i] < 1 ? above : below)[2 * u[i] < 1 ? 0 : kPixel];
        out[kPixel - 1] = nearest > 0 ? top + v[i] * (bottom - top) : 0;
    }
}

} // namespace
} // namespace cv::epgif::align
