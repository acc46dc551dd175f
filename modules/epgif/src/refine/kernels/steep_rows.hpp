// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/slack.hpp"

// The arguments of the steep filter's kernels, as plain data; see kernels.hpp and steep/filter.hpp.
namespace cv::epgif::refine {

constexpr int kColors = 3;
/// The three slopes a, and the intercept b.
constexpr int kSteepCoefficients = kColors + 1;
/// The sums of a window: the 3 colours and the source, the 10 products of two of these, and the weight.
constexpr int kSteepMoments = 15;
/// Windows are summed directly, in floats. For windows this small, that beats running sums.
constexpr int kMaxSteepRadius = 4;
/// The fewest pixels that splitBytes takes: one vector of bytes under AVX-512.
constexpr int kLeastSplitBytes = 64;
/// Each mean square is raised by this share, which exceeds its rounding error. Otherwise a covariance far
/// from the origin could turn indefinite, and its slopes explode.
constexpr float kRoundingRidge = 9.5367432e-7f;

/// The parameters of one pass. The colours span about 1, and so should the source.
struct SteepRecipe
{
    int radius = 1;
    float lambda = 1;            ///< The regularisation of the first colour, the luma.
    float chromaLambda = 1;      ///< The regularisation of the other two.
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

/// Fits `width` windows to the 2 radius + 1 rows of `inputs`.
struct SteepFitRow
{
    SteepInputs inputs;
    int width;
    float* columns; ///< Scratch for kSteepMoments rows.
    float* votes;   ///< Output: a row for each coefficient times the vote, and then a row of the votes.
};

/// Averages the coefficients over the windows of each of `width` pixels.
struct SteepMeanRow
{
    const float* const* votes; ///< The output of 2 radius + 1 successive fits.
    int radius, width, stride;
    float* columns;      ///< Scratch.
    float* coefficients; ///< Output: kSteepCoefficients rows.
};

/// Draws `width` pixels of the result: a . I + b, and then the contrast and the bounds of SteepRecipe.
struct SteepDrawRow
{
    /// Rows of coefficients. If `farther` is null, `nearer` holds those of each pixel. Otherwise both are at
    /// half size, with one more on the left and the right, and are interpolated with weights of 3/4 and 1/4.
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
    /// Converts BGR pixels, which span about 1 around 0, to their luma and two chromas.
    void (*splitColors)(const float* pixels, int width, float* const* colors);
    /// As splitColors, for the values scale * byte + offset. `width` is at least kLeastSplitBytes.
    void (*splitBytes)(const unsigned char* pixels, int width, float scale, float offset,
                       float* const* colors);
    /// As splitBytes, for the means of the 2x2 blocks of two rows. `width` is that of the input rows, and
    /// is even.
    void (*halveBytes)(const unsigned char* upper, const unsigned char* lower, int width, float scale,
                       float offset, float* const* colors);
};

} // namespace cv::epgif::refine
