// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"
#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// The matte at the photo's size. `kind` is a MaskKind other than MASK_AUTO. The mask's edge may be `reach`
/// pixels off; if that is 0, it is estimated.
Mat1f matteOf(PhotoPyramid& photo, const CellMeans& mask, int kind, double reach);

} // namespace cv::epgif::refine
