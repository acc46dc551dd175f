// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"

// How a depth map was sampled. A small one holds either the means over its cells, as cv::INTER_AREA gives, or
// one point from each, as slicing does. The method for either kind does poorly on the other.
namespace cv::epgif::refine {

/// Measurements::spacing. There must be a pixel with weight.
double spacingOf(const Mat1f& weights);

/// How many times smaller a map is than its photo, along one side.
double factorBetween(Size photo, Size map);

/// Whether a map is sparse, or its jumps lack the values in between that means would have.
bool holdsPoints(Size photo, const Measurements& depth);

} // namespace cv::epgif::refine
