// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// Undoes errors that similar colours cause away from the mask's edge. `alpha`, which lies on `grid`, gets
/// the mask's value back more than `cells` of the mask's cells from the edge. Holes in the foreground that
/// the mask does not have are closed, such as teeth before a white wall.
void confine(const CellMeans& mask, int cells, const Grid& grid, Mat1f& alpha);

} // namespace cv::epgif::refine
