// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/levels.hpp"

namespace cv::epgif::align {

/// Tries every turn and shift within reach on a small level. Returns the few distinct motions from its first
/// view to its second that correlate best, each to about a pixel, after the best that does not turn.
std::vector<Motion> likelyMotions(const Level& level);

} // namespace cv::epgif::align
