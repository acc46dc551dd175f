// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/filter.hpp"

namespace cv::epgif {

/// The result of a filter that may be the user's own. Throws unless it has the shape of `src`, at `depth`.
/// `valid` goes to a filter that can take a mask.
Mat filteredBy(const Filter& filter, const Mat& guide, const Mat& src, int depth, const Mat& valid = Mat());

} // namespace cv::epgif
