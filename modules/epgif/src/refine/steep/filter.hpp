// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The steep filter: the one step from which mattes and depth maps are built.
//
// The guided filter (He, Sun and Tang, "Guided Image Filtering", 2013) fits the source p in each window as
// a . I + b, where I is the colour. If the source's edge is blurred or misplaced, regression flattens the
// slope a, and the edge comes out softer still. Windows that fit badly also count as much as those that fit
// well. This filter is the colour guided filter with one change against each fault. For each window,
//
//     a      = (cov(I) + lambda)^-1 cov(I, p)
//     misfit = var(p) - a . cov(I, p)                           the variance that the fit leaves unexplained
//     a      = a (1 + gamma misfit / (var(p) + leastVariance))  restores the slope
//     b      = mean(p) - a . mean(I)
//     vote   = (the window's weight) / (1 + misfit / beta)^2
//
// A pixel takes the mean of a and b over its windows, weighted by their votes. The image's border is
// mirrored.
//
// It does not run on the streaming engine of guided/. Its planes are known to be finite and its radius is at
// most 4, so it needs no statistics, no holes and no running sums. test/reference/steep.cpp is its
// specification.

#include "refine/steep/colors.hpp"

namespace cv::epgif::refine {

/// `colors`, `source` and `weights` have one size. `weights` is positive, or empty. `dst` must not be
/// `source`.
void filterSteeply(const Colors& colors, const Mat1f& source, const Mat1f& weights, const SteepRecipe& recipe,
                   Mat1f& dst);

/// Enlarges by 2: fits on `colors`, interpolates the coefficients, and applies them to `finer`, which is the
/// pyramid level below.
void doubleSteeply(const Colors& colors, const Mat1f& source, const SteepRecipe& recipe, const Colors& finer,
                   Mat1f& dst);

} // namespace cv::epgif::refine
