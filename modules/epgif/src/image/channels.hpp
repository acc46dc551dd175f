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

/// The same, into an image of that depth and shape.
void convertToFloats(const Mat& image, const Mat& result, double scale = 1);

/// Half floats as CV_32F, and any other image as it is.
Mat withoutHalves(const Mat& image);

/// Copies `count` channels from `first` on into those of `to` from `target` on.
void copyChannels(const Mat& from, int first, int count, const Mat& to, int target);

/// Shares the data of a one-channel image.
Mat channelOf(const Mat& image, int channel);
void putChannel(const Mat& plane, int channel, Mat& image);
Mat joinChannels(const std::vector<Mat>& parts);
int channelsIn(const std::vector<Mat>& parts);

/// The last channel of an image that hasAlpha(), at a depth that OpenCV can compare.
Mat alphaOf(const Mat& image);

/// visibleUnder() the image's alpha; empty for an image that has none.
Mat visiblePixels(const Mat& image);

/// The luma of a BGR or BGRA image, or the first channel of a grey or grey-and-alpha one, in the same units.
/// The depth stays for 8U, 16U and 32F, as in cv::cvtColor; other colour images give CV_64F.
Mat lumaOf(const Mat& image, const char* argument);

/// Shares the data if they are all its channels.
Mat someChannels(const Mat& image, Range channels);

/// The first `count` channels of an image.
Mat leadingChannels(const Mat& image, int count);

} // namespace cv::epgif
