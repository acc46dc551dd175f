// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "global/solver.hpp"

namespace cv::epgif {

/// The matrix A of a SmoothingSystem, applied without being stored, and its preconditioner. Both work on
/// *fields*: images whose pixels are SIMD vectors (core/simd.hpp) with one lane for each right-hand side, so
/// that the channels share every load of a weight.
class Stencil
{
public:
    explicit Stencil(const SmoothingSystem& system);

    /// out = A in.
    void multiply(const Mat& in, Mat& out) const;

    /// out = M^-1 in, for the modified incomplete Cholesky factorisation M = (P - L) P^-1 (P - L'), where L
    /// holds the weights and only the pivots P are stored.
    void precondition(const Mat& in, Mat& out) const;

private:
    void sweepRow(int y, bool forward, const Mat& in, Mat& out, float* gathered) const;

    const SmoothingSystem& system_;
    Mat1f reciprocalPivots_;
};

} // namespace cv::epgif
