// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <cmath>
#include <cstdint>
#include <limits>

// What the module knows of each depth, in OpenCV 4 and in OpenCV 5, which has more of them.
namespace cv::epgif {

/// CV_16F and CV_16BF, on which many of OpenCV's own functions fail.
inline bool isHalfDepth(int depth)
{
#ifdef CV_16BF
    if (depth == CV_16BF)
        return true;
#endif
    return depth == CV_16F;
}

inline bool isFloatDepth(int depth)
{
    return depth == CV_32F || depth == CV_64F || isHalfDepth(depth);
}

/// If the depth holds integers that floats cannot, calls `visit` with a zero of their type and returns true.
template <class Visit>
bool visitWideInteger(int depth, const Visit& visit)
{
    if (depth == CV_32S)
        return visit(int32_t{}), true;
#ifdef CV_32U
    if (depth == CV_32U)
        return visit(uint32_t{}), true;
    if (depth == CV_64S)
        return visit(int64_t{}), true;
    if (depth == CV_64U)
        return visit(uint64_t{}), true;
#endif
    return false;
}

inline bool isWideInteger(int depth)
{
    return visitWideInteger(depth, [](auto) {});
}

/// Whether images and results may have this depth. Not CV_Bool, which is read as bytes of 0 and 255.
inline bool isUsableDepth(int depth)
{
    return (depth >= CV_8U && depth <= CV_16S) || isFloatDepth(depth) || isWideInteger(depth);
}

/// The float depth that holds every value of `depth`; of 64-bit integers, those up to 2^53.
inline int exactDepth(int depth)
{
    return depth == CV_64F || isWideInteger(depth) ? CV_64F : CV_32F;
}

/// The span of values that counts as [0, 1]: that of the type for integers, and 1 for floats.
inline double nominalRange(int depth)
{
    return isFloatDepth(depth) ? 1 : std::ldexp(1.0, 8 * static_cast<int>(CV_ELEM_SIZE1(depth))) - 1;
}

/// The alpha of an opaque pixel: the largest value of an integer type, and 1 for floats.
inline double opaqueLevel(int depth)
{
    bool isSigned = depth == CV_8S || depth == CV_16S;
    visitWideInteger(depth, [&](auto zero) { isSigned = std::numeric_limits<decltype(zero)>::is_signed; });
    return isSigned ? (nominalRange(depth) - 1) / 2 : nominalRange(depth);
}

} // namespace cv::epgif
