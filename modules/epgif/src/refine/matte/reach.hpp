// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"
#include "refine/projection.hpp"

// What the photo says of how good a mask is.
namespace cv::epgif::refine {

/// How many pixels the mask's edge seems to be off: the cell of the finest level at which the photo explains
/// that edge nearly as well as at any. It is 0 if the mask's own cells say as much.
double reachOf(Pyramid& photo, const Means& mask, bool binary);

/// From 0 to 1, how much a soft mask looks like true shares: the photo explains those as well on their own
/// cells as on coarser ones.
float likenessToCoverage(Pyramid& photo, const Means& mask);

} // namespace cv::epgif::refine
