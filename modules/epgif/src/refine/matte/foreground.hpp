// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif::refine {

/// Solves photo = alpha F + (1 - alpha) B for the foreground F and the background B, from coarse to fine.
/// Both are taken to be smooth, most of all where alpha changes. After Germer, Uelwer, Conrad and Harmeling,
/// "Fast Multi-Level Foreground Estimation".
class ForegroundSolver
{
public:
    explicit ForegroundSolver(const Mat1f& alpha);

    /// F for one channel, whose values are from 0 to 1.
    Mat1f solve(const Mat1f& photo) const;

private:
    std::vector<Mat1f> alphas_; ///< Alpha at each level, down to one pixel.
};

} // namespace cv::epgif::refine
