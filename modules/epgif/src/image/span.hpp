#pragma once

#include <opencv2/core.hpp>

// Ranges taken from the data, for the defaults that must suit images in any units. Missing values do not
// count, and a constant image has a span of 1.
namespace cv::epgif {

/// The largest value of any channel less the smallest. `valid` may be empty.
double spanOf(const Mat& image, const Mat& valid = Mat());

/// The span of a guide's colour channels, less a few values far outside the rest, such as hot pixels. Too
/// large a range would hide every edge, while too small a one only makes a filter follow noise.
double spanOfGuide(const Mat& guide);

} // namespace cv::epgif
