#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Depth at the photo's size, from a smaller dense map that holds the means of its cells.
Mat1f depthFromMeans(Pyramid& photo, const Measurements& depth);

} // namespace cv::epgif::refine
