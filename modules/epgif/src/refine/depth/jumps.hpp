// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif::refine {

/// Moves each pixel that hangs between two surfaces onto the nearer one. A jump is a run of a few pixels that
/// is much steeper than what lies on either side, so slopes stay as they are. It may have up to
/// `longestFlank` steps on each side of its steepest.
void sharpenJumps(Mat1f& depth, int longestFlank = 5);

} // namespace cv::epgif::refine
