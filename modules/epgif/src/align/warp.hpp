// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// A new image of the frame after `motion`, at its depth and with alpha. What is uncovered is transparent,
/// and repeats the colours of the frame's border.
Mat warpFrame(const Mat& frame, const Motion& motion);

} // namespace cv::epgif::align
