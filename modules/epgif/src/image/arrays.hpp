// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/depths.hpp"

namespace cv::epgif {

/// Limits that keep every index within an int: a row of 512 channels, or a whole plane.
constexpr int kMaxSide = 1 << 20;
constexpr int64 kMaxPixels = int64{1} << 30;

/// A Mat, a UMat, a vector of planes or a blob of one plane as one aligned 2-D image, sharing its data where
/// it can. CV_Bool becomes bytes of 0 and 255. Throws, naming `argument`, if it is empty or too large.
Mat acceptImage(InputArray array, const char* argument);

/// A vector of one or more images, each checked as by acceptImage().
std::vector<Mat> acceptStack(InputArrayOfArrays array, const char* argument);

/// As acceptStack(), and the images must have one size and depth.
std::vector<Mat> acceptPlanes(InputArrayOfArrays array, const char* argument);

bool isVectorOfImages(InputArray array);

/// Checks a CV_8UC1 mask, or CV_32FC1 weights from 0 to 1, which must have the size of `image`. Returns an
/// empty Mat if none was given, or if every pixel has full weight.
Mat acceptMask(InputArray array, const char* argument, const Mat& image, const char* imageArgument);

/// Whether a mask, which may be empty, has a zero.
bool excludesAny(const Mat& mask);

/// Throws, naming both sizes, unless they are equal.
void requireSameSize(const Mat& image, const char* argument, const Mat& other, const char* otherArgument);

/// Whether two images have one type and size and equal values, where NaN equals NaN.
bool haveSameContent(const Mat& a, const Mat& b);

/// Whether the image holds no NaN or infinity.
bool isFinite(const Mat& image);

/// Throws if the image holds NaN or infinity. The message names `user` as the function that cannot take them.
void requireFinite(const Mat& image, const char* argument, const char* user);

} // namespace cv::epgif
