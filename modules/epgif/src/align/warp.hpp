// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// A copy of the frame, moved by `motion`, at its own depth and with alpha. What the frame no longer covers
/// is transparent, and repeats the colours of its border.
Mat warpFrame(const Mat& frame, const Motion& motion);

} // namespace cv::epgif::align
