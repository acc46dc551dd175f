// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"
#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// Runs the recipe of a MaskKind from the level within the cells of `means` down to the photo's size. `start`
/// is the mask in all its detail, and the matte may differ from it up to `leeway` cells from its edge.
Mat1f descended(Pyramid& photo, const Means& start, const Means& means, int kind, int leeway);

} // namespace cv::epgif::refine
