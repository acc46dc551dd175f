#pragma once

#include <opencv2/core.hpp>

#include <istream>
#include <string>

namespace sample {

/// An image at its own depth, with its alpha, and turned upright. Throws on a damaged file.
cv::Mat readImage(const std::string& path);

/// libjpeg pads a truncated file with grey and carries on, so we look for the marker that ends it. Segments
/// are skipped whole, since an embedded thumbnail has such a marker too.
bool reachesEndOfJpeg(std::istream& file);

/// Throws unless an image could be written there, so that a program can fail before it works.
void checkImageOutput(const std::string& path);

/// Whether the format of that name can.
bool holdsAlpha(const std::string& path);

/// The depth at which that format stores values of `depth` as they are, rather than scaled to its white.
/// Throws if there is none.
int depthForValues(const std::string& path, int depth);

/// Keeps the depth if the format holds it, and otherwise scales to the nearest depth that it does.
void writeImage(const std::string& path, const cv::Mat& image);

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

/// 8-bit BGR, for a screen or a sheet.
cv::Mat displayable(const cv::Mat& image);

} // namespace sample
