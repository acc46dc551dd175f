#pragma once

#include <opencv2/core.hpp>

#include <optional>

/// Depth, alpha and orientation of grey and BGR images. The rule for alpha is the module's (image/alpha.hpp).
namespace sample {

/// The value of white, and of opaque alpha: the largest of an integer depth, and 1 for floats.
double whiteLevel(int depth);

/// Converts to another depth, scaled so that white stays white. Shares the memory if the depth is the same.
cv::Mat rescaled(const cv::Mat& image, int depth);

/// The grey or BGR channels, without alpha.
cv::Mat colorOf(const cv::Mat& image);

/// The last of two or four channels. Empty for other images.
cv::Mat alphaOf(const cv::Mat& image);

/// A mask of the pixels whose alpha is 0, or empty if there are none. An alpha that hides every pixel is
/// padding, and hides none.
cv::Mat hiddenPixels(const cv::Mat& image);

/// A mask of the pixels that are not hidden, and do not have the value `missing` in every colour channel. It
/// may be empty if all are.
cv::Mat validPixels(const cv::Mat& image, std::optional<double> missing);

/// As colorOf(), but black at the hidden pixels.
cv::Mat visibleColorOf(const cv::Mat& image);

/// `color` with the alpha of `original`, if that has one.
cv::Mat withAlphaOf(const cv::Mat& color, const cv::Mat& original);

/// Grey as BGR, and grey with alpha as BGRA, at any depth.
cv::Mat grayToBgr(const cv::Mat& image);

/// 8-bit BGR, for a screen or a sheet.
cv::Mat displayable(const cv::Mat& image);

/// Rotates and flips a stored image for display. `orientation` is the EXIF tag, from 1 (as stored) to 8; from
/// 5 on, width and height swap.
cv::Mat upright(const cv::Mat& image, int orientation);

/// Undoes upright().
cv::Mat asStored(const cv::Mat& image, int orientation);

} // namespace sample
