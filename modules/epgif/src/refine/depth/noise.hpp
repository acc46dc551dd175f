// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"

namespace cv::epgif::refine {

/// The standard deviation of the measurements' noise, or 0 if there are too few to tell. It is estimated from
/// the residuals of planes fitted to small blocks. In a map that is sparse or not `fullSize`, the scene's own
/// shape is taken to add to nearly all of these. If the noise `varies` with the depth, it is measured in the
/// lower and in the upper half of the span.
Noise estimateNoise(const Measurements& depth, bool fullSize, bool varies);

} // namespace cv::epgif::refine
