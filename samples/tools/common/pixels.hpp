#pragma once

#include <opencv2/core.hpp>

/// Depth, alpha and orientation of grey and BGR images.
namespace sample {

/// The value of white: 1 for floats.
double whiteLevel(int depth);

/// The same picture at another depth.
cv::Mat rescaled(const cv::Mat& image, int depth);

/// The grey or BGR channels, without alpha.
cv::Mat colorOf(const cv::Mat& image);

/// The last of two or four channels, or nothing.
cv::Mat alphaOf(const cv::Mat& image);

/// A mask of the pixels whose alpha is 0, or nothing if there are none. As in cv::epgif::enhanceDetail, an
/// alpha that hides every pixel is padding.
cv::Mat hiddenPixels(const cv::Mat& image);

/// As colorOf(), but black at the hidden pixels.
cv::Mat visibleColorOf(const cv::Mat& image);

/// `color` with the alpha of `original`, if that has one.
cv::Mat withAlphaOf(const cv::Mat& color, const cv::Mat& original);

/// Grey as BGR, and grey with alpha as BGRA, at any depth.
cv::Mat grayToBgr(const cv::Mat& image);

/// 8-bit BGR, for a screen or a sheet.
cv::Mat displayable(const cv::Mat& image);

/// The image as it is meant to be seen, from EXIF's code of 1 to 8 for how it is stored.
cv::Mat upright(const cv::Mat& image, int orientation);

} // namespace sample
