// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// Undoes what a look-alike colour has done to `alpha`, on `grid`, away from the mask's edge: every change
/// more than `cells` of the mask's cells from it, and every hole of its own in the foreground, such as teeth
/// before a white wall.
void confine(const Means& mask, int cells, const Grid& grid, Mat1f& alpha);

} // namespace cv::epgif::refine
