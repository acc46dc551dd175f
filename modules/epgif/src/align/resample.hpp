// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// A copy of `area`, which must overlap the image. Outside the image, its border is replicated.
Mat cropOf(const Mat& image, Rect area);

/// Warps an image that has alpha by `motion`, with a Lanczos kernel. What it no longer covers is transparent.
/// cv::warpPerspective is not used: it stops at 32767 pixels a side, takes no half floats, and rings.
Mat resampled(const Mat& image, const Motion& motion);

} // namespace cv::epgif::align
