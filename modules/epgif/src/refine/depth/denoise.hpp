// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/steep/colors.hpp"

namespace cv::epgif::refine {

/// Denoises a dense map of the colours' size. `filled` is its values with the holes filled. A map that is
/// `enlargedNext` keeps more of its detail, as enlarging smooths it further.
Mat1f denoised(const Colors& colors, const Measurements& depth, const Mat1f& filled, bool enlargedNext);

} // namespace cv::epgif::refine
