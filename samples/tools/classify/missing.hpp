#pragma once

#include <opencv2/core.hpp>

#include <string>

namespace sample {

/// Rids a cube of NaN and infinity. A band is dropped if most of the pixels that have any data lack it. A
/// pixel is left out if it lacks most of the remaining bands, and any other gap takes its band's mean.
/// Returns a mask of the pixels that are left out.
cv::Mat1b settleMissingValues(cv::Mat& cube, const std::string& name);

} // namespace sample
