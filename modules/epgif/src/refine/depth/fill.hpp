#pragma once

#include "guided/streaming/steep/colors.hpp"
#include "refine/depth/measurements.hpp"

namespace cv::epgif::refine {

/// Gives each hole its nearest measurement along the colours, so that no fill mixes two surfaces. The fill
/// continues the slope there. The map is dense, and of the colours' size.
Mat1f filledHoles(const streaming::Colors& colors, const Measurements& depth);

/// The same without slopes, for points on a lattice of the photo. The colours are those of `level`.
Mat1f filledBetween(const streaming::Colors& colors, const Measurements& points, const Lattice& lattice,
                    int level);

} // namespace cv::epgif::refine
