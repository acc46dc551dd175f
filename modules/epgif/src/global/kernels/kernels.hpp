// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <cstddef>

/// The interface to the solver's vector kernels. sweeps.hpp implements them for each instruction set, so this
/// header holds plain data only.
///
/// The preconditioner sweeps the image in raster order, and each pixel waits for the one before. To vectorise
/// that, a *field* is folded: each image row is cut into one run for each lane, and each lane lags a row
/// behind the lane on its left. With 3 lanes, runs of 2 pixels, and pixels named by row and column:
///
///     vector    0   1 |  2   3 |  4   5
///     lane 0   a0  a1 | b0  b1 | c0  c1
///     lane 1    .   . | a2  a3 | b2  b3
///     lane 2    .   . |  .   . | a4  a5
///
/// Every neighbour that comes earlier in raster order is then in an earlier vector: in the same lane, or,
/// across the end of a run, in the next one. The padding has no links, and its values stay 0.
namespace cv::epgif::global {

/// A SmoothingSystem in folded planes. Link 0 is that to the right.
struct SystemPlanes
{
    int length; ///< Vectors in a folded row.
    int links;
    const float* const* weights; ///< A plane for each link.
    /// For each position in a row, and each link: the element offset of the neighbour that the link leads to,
    /// and of the one that it comes from.
    const int *later, *earlier;
    const float* fidelity; ///< Null for 1.
    float* reciprocalPivots;
};

/// The fields of conjugate gradients.
struct Fields
{
    float *solution, *residual, *direction;
    /// In turn: A times the direction, the residual after the forward sweep, and after the backward sweep
    /// too.
    float* work;
};

struct ResidualSums
{
    float squares;
    float preconditioned; ///< The residual times M^-1 times the residual.
};

/// Each kernel takes one folded row, which starts at element offset `first`. M = (P - L) P^-1 (P - L') is the
/// modified incomplete Cholesky factorisation of A, where L holds the weights, and only the pivots P are new.
struct Kernels
{
    static const Kernels& baseline();
    static const Kernels& avx2();
    static const Kernels& avx512();

    int lanes;
    /// From the top down: computes the pivots. `scratch` is a field that starts as zeros.
    void (*factor)(const SystemPlanes&, std::ptrdiff_t first, float* scratch);
    /// work = A direction. Returns the direction times that.
    float (*multiply)(const SystemPlanes&, std::ptrdiff_t first, const Fields&);
    /// From the top down: takes `step` times work from the residual, and sweeps that forward into work.
    ResidualSums (*sweepForward)(const SystemPlanes&, std::ptrdiff_t first, const Fields&, float step);
    /// From the bottom up: sweeps work backward, adds `step` times the direction to the solution, and sets
    /// the direction to work plus `carry` times itself.
    void (*sweepBackward)(const SystemPlanes&, std::ptrdiff_t first, const Fields&, float step, float carry);
};

/// The widest kernels that this CPU runs.
const Kernels& kernels();

} // namespace cv::epgif::global
