// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The two window filters of depth: a mean that removes noise, and a median that removes wrong measurements.
//
// Both take taps from a 5x5 grid whose points lie `step` pixels apart, so that a few passes cover a large
// area (the a-trous scheme of Dammertz and others, "Edge-Avoiding A-Trous Wavelet Transform for fast Global
// Illumination Filtering", 2010). A tap weighs less the more its colour differs from the centre's. Each pixel
// has a tolerance, within which a neighbour counts as lying on its surface.
//
// Rejected: the steep filter as the denoiser, which was less accurate and took several times as long. And a
// median that replaces every pixel, which bends slopes towards the side whose colour matches.

#include "core/planes.hpp"
#include "refine/grid.hpp"
#include "refine/kernels/window_rows.hpp"
#include "refine/steep/colors.hpp"

namespace cv::epgif::refine {

/// The longest WindowRecipe::step. The rows that a thread holds grow with it.
constexpr int kMostWindowStep = 64;

/// All of one size. A pixel whose tolerance is 0 stays as it is.
struct WindowInputs
{
    const Mat1f& depth;
    RowSource tolerances;
    const Colors* colors = nullptr; ///< Needed if the recipe has a colour scale.
    RowSource weights = {};         ///< Of the taps, if not all 1. The mean reads them only with colours.
};

/// The joint bilateral mean of the taps that lie within each pixel's tolerance of its plane.
Mat1f windowMeans(const WindowInputs& inputs, const WindowRecipe& recipe);

/// Moves a pixel onto the surface of its taps' weighted median, if that lies beyond its tolerance. So no
/// point ends in mid-air.
Mat1f outvoted(const WindowInputs& inputs, const WindowRecipe& recipe);

/// The rows of mapPlane(f, planes...), computed as they are needed. The source shares the planes.
template <class F, class... Planes>
RowSource mappedRows(const F& f, const Mat1f& first, const Planes&... others)
{
    return [=](int y, float* buffer) {
        mapRow(first.cols, buffer, f, first[y], others[y]...);
        return buffer;
    };
}

} // namespace cv::epgif::refine
