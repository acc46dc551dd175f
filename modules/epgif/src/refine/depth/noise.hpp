#pragma once

#include "refine/depth/measurements.hpp"

namespace cv::epgif::refine {

/// The deviation of the measurements' noise, or 0 if there are too few to tell. A map that is not `fullSize`
/// is taken to be rough from the scene's own shape nearly everywhere.
double estimateNoise(const Measurements& depth, bool fullSize);

} // namespace cv::epgif::refine
