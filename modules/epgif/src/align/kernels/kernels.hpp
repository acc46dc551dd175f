// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <cstddef>

/// The interface to alignment's vector kernels. Each target*.cpp compiles them for one instruction set, so
/// this header holds plain data only.
namespace cv::epgif::align {

/// The radius of the Lanczos kernel, in pixels.
constexpr int kLanczosLobes = 4;
/// The side of the window, in pixels, to whose least and greatest values a resampled value is clamped, so
/// that a lamp gets no dark ring.
constexpr int kClampWindow = 4;
constexpr int kTaps = 2 * kLanczosLobes;
/// The Lanczos kernel is tabulated at this many positions between two pixels.
constexpr int kPhases = 256;
/// The kernels take pixels of three colours and alpha.
constexpr int kPixel = 4;
/// The most pixels in a LanczosRow.
constexpr int kLongestRow = 96;

/// Pixels to be interpolated from a crop of an image.
template <class T>
struct LanczosRow
{
    const T* crop;
    int width;     ///< Of the crop, in pixels.
    bool isOpaque; ///< Whether its alpha is the same everywhere.
    /// For each of kPhases + 1 phases, the weight of each tap, repeated for each channel.
    const T* weights;
    int count;
    const double *x, *y; ///< In the crop, and at least kLanczosLobes inside it.
    T* out;
};

/// What is measured at each pixel of a patch: the two images A and B, their gradients, and the position.
enum Term
{
    A,
    B,
    Ax,
    Ay,
    Bx,
    By,
    X,
    Y,
    kTerms
};

/// The same patch of two images, with a pixel more all round. Each row is followed by kVectorSlack NaNs.
struct PatchPair
{
    const float *a, *b; ///< The first pixels, inside that margin.
    int width, height;
    std::ptrdiff_t stride;
    float originA, originB; ///< Subtracted from A and B, so that float sums do not cancel.
};

/// Over the pixels at which no term is NaN.
struct ProductSums
{
    float count, sums[kTerms];
    float products[kTerms][kTerms]; ///< Only the lower triangle.
};

/// The kernels for one instruction set. See core/dispatch.hpp.
struct Kernels
{
    static const Kernels& baseline();
    static const Kernels& avx2();
    static const Kernels& avx512();

    void (*interpolateFloats)(const LanczosRow<float>&);
    void (*interpolateDoubles)(const LanczosRow<double>&);
    void (*sumProducts)(const PatchPair&, ProductSums&);
};

/// The widest kernels that this CPU runs.
const Kernels& kernels();

} // namespace cv::epgif::align
