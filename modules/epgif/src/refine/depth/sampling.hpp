#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/photo.hpp"

// How a depth map was taken. A small one holds either the means over its cells, as cv::INTER_AREA gives, or
// one point from each, as slicing does; and each kind is poorly enlarged as the other.
namespace cv::epgif::refine {

/// Measurements::spacing. There must be a pixel with weight.
double spacingOf(const Mat1f& weights);

/// How many times smaller a map is than its photo, along one side.
double factorBetween(Size photo, Size map);

/// Whether a map is sparse, or its jumps lack the values in between that means would have.
bool holdsPoints(Size photo, const Measurements& depth);

/// Where a map's points lie in the photo: at the centres of their cells, or at the top left corners if the
/// colours there fit clearly better.
Lattice latticeOf(const Pyramid& photo, const Measurements& points);

} // namespace cv::epgif::refine
