// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Turns a network's dense estimate into what depthFromMeans() expects: the means over cells of the size that
/// the estimate really resolves, without its blur and without the terraces of rounding to a `quantum`.
Measurements cellMeansOfEstimate(PhotoPyramid& photo, const Measurements& depth, float quantum);

} // namespace cv::epgif::refine
