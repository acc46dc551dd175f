// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/constants.hpp"

#include <opencv2/core.hpp>

namespace cv::epgif::refine {

/// Moves each pixel that hangs between two surfaces onto the nearer one. A jump is a run of a few pixels that
/// is much steeper than what lies on either side, so slopes stay as they are. A step is the difference
/// between two neighbours, and a jump may have up to `longestFlank` of them on each side of its steepest.
void sharpenJumps(Mat1f& depth, int longestFlank = kJumpLongestFlank);

} // namespace cv::epgif::refine
