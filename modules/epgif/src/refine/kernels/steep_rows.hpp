// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/slack.hpp"

/// The kernels of the steep filter. Plain data only: every instruction set compiles this.
///
/// Its windows are so small that adding them up directly, in floats, beats running sums. So rows are not
/// folded. Kernels work in whole vectors, and may read and write kVectorSlack floats past a row's width.
namespace cv::epgif::refine {

constexpr int kColors = 3;
constexpr int kSteepCoefficients = kColors + 1;
/// A weight, the colours and the source, and the products of each pair of those.
constexpr int kSteepMoments = 15;
constexpr int kMaxSteepRadius = 4;
constexpr int kLeastSplitBytes = 64;
/// Each mean square is raised by this share, which exceeds its rounding error. Otherwise a covariance far
/// from the origin could turn indefinite, and its slopes explode.
constexpr float kRoundingRidge = 9.5367432e-7f;

/// In working units: colours span about 1, and so should the source.
struct SteepRecipe
{
    int radius = 1;
    float lambda = 1;            ///< Of the first colour, the luma.
    float chromaLambda = 1;      ///< Of the other two.
    float beta = 1;              ///< The misfit at which a window's vote falls to a quarter.
    float gamma = 0;             ///< A window that explains nothing has its slopes multiplied by 1 + gamma.
    float leastVariance = 1e-4f; ///< A source that varies less than this has no edge to steepen.

    /// A result q becomes q + contrast (q - 1/2), and is then kept within the bounds.
    float contrast = 0, lowest = -1e3f, highest = 1e3f;
};

/// Some rows of the colours and the source. Each pointer is to the pixel at the top left.
struct SteepInputs
{
    const float* colors[kColors];
    const float* source;
    const float* weights; ///< Positive, or null.
    int stride;           ///< In floats, of these and of every scratch row.
};

/// From the 2 radius + 1 rows of `inputs` to the voted coefficients of `width` windows, and then the votes.
struct SteepFitRow
{
    SteepInputs inputs;
    int width;
    float* columns; ///< Scratch for kSteepMoments rows.
    float* votes;
};

/// From 2 radius + 1 rows of votes to the mean coefficients of `width` pixels.
struct SteepMeanRow
{
    const float* const* votes;
    int radius, width, stride;
    float* columns;
    float* coefficients;
};

/// From coefficients to `width` pixels.
struct SteepDrawRow
{
    /// `farther` is null, or the coefficients are at half size, with one more on the left and the right.
    const float *nearer, *farther;
    const float* colors[kColors];
    int width, stride;
    float contrast, lowest, highest;
    float* out;
};

struct SteepKernels
{
    void (*fit)(const SteepFitRow&, const SteepRecipe&);
    void (*average)(const SteepMeanRow&);
    void (*draw)(const SteepDrawRow&);
    /// From BGR pixels, which span about 1 around 0, to their luma and two chromas.
    void (*splitColors)(const float* pixels, int width, float* const* colors);
    /// The same from scale * byte + offset, for kLeastSplitBytes pixels or more.
    void (*splitBytes)(const unsigned char* pixels, int width, float scale, float offset,
                       float* const* colors);
};

} // namespace cv::epgif::refine
