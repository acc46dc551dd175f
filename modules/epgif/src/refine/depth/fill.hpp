// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/steep/colors.hpp"

namespace cv::epgif::refine {

/// Gives each hole its nearest measurement along the colours, so that no fill mixes two surfaces. The fill
/// continues the slope there. The map is dense, and of the colours' size.
Mat1f filledHoles(const Colors& colors, const Measurements& depth);

/// The same without slopes, for points on a lattice of the photo. The colours are those of `level`.
Mat1f filledBetween(const Colors& colors, const Measurements& points, const Lattice& lattice, int level);

} // namespace cv::epgif::refine
