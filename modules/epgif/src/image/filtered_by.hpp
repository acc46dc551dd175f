// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/filter.hpp"

namespace cv::epgif {

/// Applies a filter, which may be the user's own subclass, and throws unless the result has the size and
/// channels of `src` at `depth`. The mask `valid` is used only if the filter is a LocalLinearFilter.
Mat filteredBy(const Filter& filter, const Mat& guide, const Mat& src, int depth, const Mat& valid = Mat());

} // namespace cv::epgif
