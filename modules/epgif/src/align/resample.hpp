// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// A copy of `area`, which must overlap the image. Outside the image, its border is replicated.
Mat cropOf(const Mat& image, Rect area);

/// A copy of the frame's colours, with an alpha that is opaque everywhere.
Mat withOpaqueAlpha(const Mat& frame);

/// Warps a frame by `motion`, with a Lanczos kernel. The result has alpha, and what the frame no longer
/// covers is transparent. If `isOpaque`, any alpha that the frame has is ignored. cv::warpPerspective is not
/// used: it stops at 32767 pixels a side, takes no half floats, and rings.
Mat resampled(const Mat& frame, bool isOpaque, const Motion& motion);

} // namespace cv::epgif::align
