#pragma once

#include <opencv2/core.hpp>

namespace support {

/// A photo whose matte and colours are known: a furry disc of one bundled photo before a part of another.
struct Composite
{
    explicit Composite(cv::Size size = {160, 128});

    cv::Mat photo, foreground;
    cv::Mat1f alpha;
};

/// A CV_8U mask with 255 within `radius` of `centre`.
cv::Mat disc(cv::Size size, cv::Point centre, int radius);

cv::Mat resizedTo(const cv::Mat& image, cv::Size size, int interpolation);

/// The mean absolute difference of two images of any depths.
double meanDifference(const cv::Mat& a, const cv::Mat& b);

} // namespace support
