// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The rule for alpha, which the applications and the programs share. It is all inline, since the programs
// cannot link to what the library does not export.
//
// The last of two or four channels is alpha. A pixel is visible where alpha is above 0, and the colour under
// any other must not affect a result. An alpha that hides every pixel is padding, as in BGRX, and hides none.

#include <opencv2/core.hpp>

namespace cv::epgif {

inline bool hasAlpha(const Mat& image)
{
    return image.channels() == 2 || image.channels() == 4;
}

/// How many of the channels are not alpha.
inline int colorChannels(const Mat& image)
{
    return image.channels() - hasAlpha(image);
}

/// Whether a plane of alpha hides every pixel. The plane must not be half floats, which OpenCV cannot
/// compare.
inline bool isPadding(const Mat& alpha)
{
    return countNonZero(alpha > 0) == 0;
}

/// A CV_8UC1 mask of the pixels that a plane of alpha leaves visible. The plane must not be half floats.
inline Mat visibleUnder(const Mat& alpha)
{
    Mat visible = alpha > 0;
    return countNonZero(visible) > 0 ? visible : visible.setTo(255);
}

} // namespace cv::epgif
