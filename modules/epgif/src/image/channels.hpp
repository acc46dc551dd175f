// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/alpha.hpp"

#include <vector>

// Taking channels apart and joining them, at any depth. OpenCV's own functions crash on half floats.
namespace cv::epgif {

/// A copy at CV_32F or CV_64F, times `scale`. Unlike cv::Mat::convertTo on AArch64, it takes wide
/// integers to doubles without going through floats.
Mat floatsOf(const Mat& image, int depth, double scale = 1);

/// As floatsOf(), into `result`, which already has the wanted depth and the shape of `image`.
void convertToFloats(const Mat& image, const Mat& result, double scale = 1);

/// As floatsOf(), for reading only: an image that already has `depth` is not copied.
Mat viewAsFloats(const Mat& image, int depth);

/// Half floats as CV_32F, and any other image as it is.
Mat withoutHalves(const Mat& image);

/// Copies `count` channels of `from`, starting at `first`, into the channels of `to` starting at `target`.
void copyChannels(const Mat& from, int first, int count, const Mat& to, int target);

/// One channel of an image: a copy, unless the image has only that channel.
Mat channelOf(const Mat& image, int channel);
void putChannel(const Mat& plane, int channel, Mat& image);
Mat joinChannels(const std::vector<Mat>& parts);
int channelsIn(const std::vector<Mat>& parts);

/// The last channel of an image that hasAlpha(), at a depth that OpenCV can compare.
Mat alphaOf(const Mat& image);

/// The mask of the pixels that the image's alpha leaves visible; empty if the image has no alpha.
Mat visiblePixels(const Mat& image);

/// The luma of a BGR or BGRA image, or the first channel of a grey or grey-and-alpha one, in the same units.
/// The depth stays for 8U, 16U and 32F, as in cv::cvtColor; other colour images give CV_64F.
Mat lumaOf(const Mat& image, const char* argument);

/// A range of an image's channels: a copy, unless the range holds them all.
Mat someChannels(const Mat& image, Range channels);

/// The first `count` channels of an image.
Mat leadingChannels(const Mat& image, int count);

} // namespace cv::epgif
