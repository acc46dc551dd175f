// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"
#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// The matte of a mask of some MaskKind, whose edge may be `reach` pixels off; 0 chooses that.
Mat1f matteOf(Pyramid& photo, const Means& mask, int kind, double reach);

} // namespace cv::epgif::refine
