// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"
#include "refine/projection.hpp"

// Judges a mask by how well the photo's colours explain its edge. A guided filter leaves an edge that they
// explain as it is, and blurs any other.
namespace cv::epgif::refine {

/// How many pixels the mask's edge seems to be off: the cell size of the finest level at which the colours
/// explain the edge nearly as well as at any coarser one. It is at least `shortest`, and may be 0 if
/// the mask's own cells are coarse enough.
double reachOf(PhotoPyramid& photo, const CellMeans& mask, bool binary, double shortest);

/// From 0 to 1, how much a soft mask looks like true coverage, which the colours explain as well on its own
/// cells as on coarser ones.
float likenessToCoverage(PhotoPyramid& photo, const CellMeans& mask);

} // namespace cv::epgif::refine
