// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// Ties each pixel to its neighbour at `offset`, which must come later in raster order.
struct NeighbourLink
{
    Point offset;
    Mat1f weight; ///< Not read where the neighbour is outside the image.
};

/// For each pixel i: fidelity_i (u_i - target_i) + the sum over its links of weight (u_i - u_j) = 0.
struct SmoothingSystem
{
    Mat1f fidelity;                   ///< The weight of the data term: above 0, or empty for 1.
    std::vector<NeighbourLink> links; ///< In raster order of their offsets.
};

struct SolverLimits
{
    /// The limit on the root-mean-square residual, divided by the mean fidelity and the span of the target.
    double tolerance;
    int maxSteps;
    const char* owner; ///< The filter's name, for the error message.
};

/// Solves the system for each target by preconditioned conjugate gradients, without forming a matrix. Throws
/// Error::StsNoConv if that takes too many steps.
std::vector<Mat1d> solveSmoothing(SmoothingSystem system, const std::vector<Mat1d>& targets,
                                  const SolverLimits& limits);

/// The pixels of an image that have a neighbour at `offset`.
inline Rect linkedArea(Size size, Point offset)
{
    return Rect(Point(), size) & Rect(-offset, size);
}

} // namespace cv::epgif
