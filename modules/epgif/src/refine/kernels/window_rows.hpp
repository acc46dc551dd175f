// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"

// The arguments of the kernels behind depth/windows.hpp. Plain data only; see kernels.hpp.
namespace cv::epgif::refine {

/// A window has this many taps on each side of its centre.
constexpr int kWindowRadius = 2, kWindowSide = 2 * kWindowRadius + 1;

/// The parameters of one pass.
struct WindowRecipe
{
    int step;        ///< The distance between taps, in pixels.
    float tolerance; ///< A factor on each pixel's tolerance.
    /// The difference of luma at which a tap's weight has halved. With 0, the colours are not read.
    float colorScale = 0;
    /// For the median: a pixel stays if the taps within its tolerance hold this share of the weight.
    float support = 1;
    /// For a median with colours: whether it has half the taps. It then moves fewer corners.
    bool quick = false;
};

/// A row of taps is `width` floats of depth, with room for the windows on either side. The rows of its
/// weights and its colours follow, `stride` floats apart.
enum WindowPlane
{
    kTapDepths,
    kTapWeights,
    kTapColors
};

/// Filters `width` pixels.
struct WindowRow
{
    const float* taps[kWindowSide];
    bool weighted;
    int width, stride;
    const float* tolerances;
    float* out;
    const float* upcoming; ///< A row that will be read next, to be fetched into the cache meanwhile.
};

using WindowKernel = void (*)(const WindowRow&, const WindowRecipe&);

struct WindowKernels
{
    WindowKernel mean, coloredMean, median, coloredMedian, quickMedian;
};

} // namespace cv::epgif::refine
