// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/registration.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Depth for every pixel of the photo, from a small or sparse map whose values were each measured at one
/// pixel. If it `hasOutliers`, points that their neighbours do not support are dropped.
Mat1f depthFromPoints(PhotoPyramid& photo, Measurements points, const Registration& registration,
                      bool hasOutliers);

} // namespace cv::epgif::refine
