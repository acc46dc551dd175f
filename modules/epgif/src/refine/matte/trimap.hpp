// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// The matte for what Mask::trimapOver() gives. Finish it with restoreKnown().
///
/// Repeating a guided filter, and resetting the known pixels each time, converges to closed-form matting (He,
/// Sun and Tang, "Guided Image Filtering", 2013). That takes thousands of steps. From coarse to
/// fine and with momentum it takes a few, and the steep filter leaves less haze than the exact solution.
Mat1f matteOfTrimap(PhotoPyramid& photo, const Mat1f& trimap);

/// Gives `alpha` the trimap's value wherever that is known.
void restoreKnown(const Mat1f& trimap, Mat1f& alpha);

} // namespace cv::epgif::refine
