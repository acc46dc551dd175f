#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif {

/// Limits that keep every index within an int: a row of 512 channels, or a whole plane.
constexpr int kMaxSide = 1 << 20;
constexpr int64 kMaxPixels = int64{1} << 30;

/// A Mat, a UMat or a vector of planes as one aligned 2-D image, sharing its data where it can. Throws,
/// naming `argument`, if it is empty or too large.
Mat acceptImage(InputArray array, const char* argument);

/// A vector of one or more images, each checked as by acceptImage().
std::vector<Mat> acceptStack(InputArrayOfArrays array, const char* argument);

/// A CV_8UC1 mask or CV_32FC1 weights from 0 to 1, of the size of `image`. It is empty if none was given, or
/// if every pixel counts in full.
Mat acceptMask(InputArray array, const char* argument, const Mat& image, const char* imageArgument);

/// Whether a mask, which may be empty, has a zero.
bool excludesAny(const Mat& mask);

/// Throws, naming both sizes, unless they are equal.
void requireSameSize(const Mat& image, const char* argument, const Mat& other, const char* otherArgument);

/// Whether two images have one type and size and equal values, where NaN equals NaN.
bool haveSameContent(const Mat& a, const Mat& b);

/// The span of values that counts as [0, 1]: that of the type for integers, and 1 for floats.
double nominalRange(int depth);

/// The alpha of an opaque pixel: the largest value of an integer type, and 1 for floats.
double opaqueLevel(int depth);

inline bool isFloatDepth(int depth)
{
    return depth == CV_32F || depth == CV_64F || depth == CV_16F;
}

/// The float depth that holds every value of `depth`.
inline int exactDepth(int depth)
{
    return depth == CV_32S || depth == CV_64F ? CV_64F : CV_32F;
}

/// Throws, naming `user` as what cannot take them, if the image holds NaN or infinity.
void requireFinite(const Mat& image, const char* argument, const char* user);

} // namespace cv::epgif
