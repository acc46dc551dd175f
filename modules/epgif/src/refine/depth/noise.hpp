// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"

namespace cv::epgif::refine {

/// The deviation of the measurements' noise, or 0 if there are too few to tell. A map that is not `fullSize`
/// is taken to be rough from the scene's own shape nearly everywhere.
double estimateNoise(const Measurements& depth, bool fullSize);

} // namespace cv::epgif::refine
