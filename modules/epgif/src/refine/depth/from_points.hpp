// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/registration.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Depth for every pixel of the photo, from a small or sparse map whose values were each measured at one
/// pixel.
Mat1f depthFromPoints(PhotoPyramid& photo, const Measurements& points, const Registration& registration);

/// Fills and denoises a dense map of the photo's size.
Mat1f repairedDepth(PhotoPyramid& photo, const Measurements& depth);

} // namespace cv::epgif::refine
