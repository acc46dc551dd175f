// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/levels.hpp"

namespace cv::epgif::align {

/// Tries every rotation and shift within the search range on a small level, by cross-correlation. Returns a
/// few distinct motions from its first image to its second, each good to about a pixel: the best pure shift,
/// and then the best others.
std::vector<Motion> likelyMotions(const Level& level);

} // namespace cv::epgif::align
