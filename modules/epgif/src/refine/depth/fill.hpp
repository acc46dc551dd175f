// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/steep/colors.hpp"

namespace cv::epgif::refine {

/// Fills each hole from its nearest measurement along the colours (nearest.hpp), so that no fill mixes two
/// surfaces, and continues the slope at that measurement. The map is dense, and of the colours' size.
/// `winding` is that of spreadLabels(), and is of no use if the colours are faded.
Mat1f filledHoles(const Colors& colors, const Measurements& depth, bool winding = true);

/// Gives each cell of a pyramid level the value of its nearest point along the colours, so the result is
/// piecewise constant. `colors` are those of `level`, and `lattice` places the points in the photo.
Mat1f filledBetween(const Colors& colors, const Measurements& points, const Lattice& lattice, int level);

} // namespace cv::epgif::refine
