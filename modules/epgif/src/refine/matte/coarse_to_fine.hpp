// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/matte/recipes.hpp"
#include "refine/photo.hpp"
#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// Runs the recipe of a MaskClass, from levelBelow(means.grid) down to the photo's size. `start` is the mask
/// in all its detail, and each step pulls the matte towards `means`. Unless the mask is true coverage, the
/// matte may differ from it only up to `leeway` cells of `means` from its edge.
Mat1f refineCoarseToFine(PhotoPyramid& photo, const CellMeans& start, const CellMeans& means, MaskClass kind,
                         int leeway);

} // namespace cv::epgif::refine
