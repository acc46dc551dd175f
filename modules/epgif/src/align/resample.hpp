// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// A rectangle that overlaps the image, with the image's border repeated over the rest.
Mat cropOf(const Mat& image, Rect area);

/// An image with alpha after `motion`, by Lanczos's kernel, and transparent where uncovered.
/// cv::warpPerspective would not do: it stops at 32767 pixels a side, takes no half floats, and rings.
Mat resampled(const Mat& image, const Motion& motion);

} // namespace cv::epgif::align
