// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Depth at the photo's size, from a smaller dense map that holds the means of its cells.
Mat1f depthFromMeans(PhotoPyramid& photo, const Measurements& depth);

} // namespace cv::epgif::refine
