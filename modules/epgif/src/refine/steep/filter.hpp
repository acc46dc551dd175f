// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/steep/colors.hpp"

// The steep filter: the one step from which mattes and depth maps are built. It is a colour guided filter
// with two changes. For each window,
//
//     a = (cov(I) + lambda)^-1 cov(I, p)      misfit = var(p) - a . cov(I, p)
//     a = a (1 + gamma misfit / (var(p) + leastVariance))
//     b = mean(p) - a . mean(I)               vote = (the window's weight) / (1 + misfit / beta)^2
//
// and a pixel takes the voted mean of its windows. Regression flattens the slope of a source whose edge is
// blurred or misplaced, and gamma gives it back. The image's border is mirrored.
namespace cv::epgif::refine {

/// `dst` must not be `source`. `weights` may be empty.
void filterSteeply(const Colors& colors, const Mat1f& source, const Mat1f& weights, const SteepRecipe& recipe,
                   Mat1f& dst);

/// Fits on `colors`, and applies the coefficients to `finer`, whose pixels are half as large.
void doubleSteeply(const Colors& colors, const Mat1f& source, const SteepRecipe& recipe, const Colors& finer,
                   Mat1f& dst);

} // namespace cv::epgif::refine
