#pragma once

#include "guided/streaming/steep/colors.hpp"
#include "refine/depth/measurements.hpp"

namespace cv::epgif::refine {

/// Denoises a dense map, given as `filled` without its holes. One that is `enlargedNext` keeps more of its
/// detail, as enlarging smooths it further.
Mat1f denoised(const streaming::Colors& colors, const Measurements& depth, const Mat1f& filled,
               bool enlargedNext);

} // namespace cv::epgif::refine
