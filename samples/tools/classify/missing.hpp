#pragma once

#include <opencv2/core.hpp>

#include <string>

namespace sample {

/// Makes every value of the cube finite, in three steps, and returns the mask of the absent pixels. Notes and
/// errors name the file `name`.
/// 1. A band is dropped unless it is finite at most of the pixels that have any data.
/// 2. A pixel that lacks most of the remaining bands is marked as absent.
/// 3. Each gap, and each value of an absent pixel, takes its band's mean.
cv::Mat1b resolveMissingValues(cv::Mat& cube, const std::string& name);

} // namespace sample
