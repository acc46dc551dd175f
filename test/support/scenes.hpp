#pragma once

#include <opencv2/core.hpp>

namespace support {

/// A photo whose matte and colours are known: a furry disc of one bundled photo before a part of another.
struct Composite
{
    explicit Composite(cv::Size size = {160, 128});

    /// Bytes of 0 and 255, and of 128 up to `width` pixels from a partial one.
    cv::Mat trimap(int width) const;

    cv::Mat photo, foreground;
    cv::Mat1f alpha;
};

/// A photo whose depth is known: discs of their own colours before a sloping ground, all under one texture.
struct Discs
{
    explicit Discs(cv::Size size = {192, 128});

    /// The depth as the means of cells of `factor` pixels a side.
    cv::Mat1f means(int factor) const;
    double errorOf(const cv::Mat& result) const;
    double errorOfBilinear(const cv::Mat& small) const;

    cv::Mat image;
    cv::Mat1f depth;
};

/// Adds Gaussian noise, the same on every call. The result keeps the image's type.
cv::Mat withNoise(const cv::Mat& image, double deviation);

/// A CV_8U mask that holds about `share` of the pixels, at random.
cv::Mat someOf(cv::Size size, double share);

/// One pixel from each cell of `factor` pixels a side, `offset` pixels from the cell's corner.
cv::Mat1f pointsOf(const cv::Mat1f& map, int factor, int offset);

/// A CV_8U mask with 255 within `radius` of `centre`.
cv::Mat disc(cv::Size size, cv::Point centre, int radius);

cv::Mat resizedTo(const cv::Mat& image, cv::Size size, int interpolation);

/// The mean absolute difference of two images of any depths.
double meanDifference(const cv::Mat& a, const cv::Mat& b);

} // namespace support
