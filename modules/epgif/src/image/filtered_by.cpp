// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/filtered_by.hpp"

#include "image/arrays.hpp"

namespace cv::epgif {

Mat filteredBy(const Filter& filter, const Mat& guide, const Mat& src, int depth, const Mat& valid)
{
    Mat result;
    if (const auto* guided = dynamic_cast<const LocalLinearFilter*>(&filter); guided && !valid.empty())
        guided->applyMasked(guide, src, valid, result, depth);
    else
        filter.apply(guide, src, result, depth);
    CV_CheckTypeEQ(result.type(), CV_MAKETYPE(depth, src.channels()), "the filter must honour dDepth");
    requireSameSize(result, "the filter's result", src, "its source");
    return result;
}

} // namespace cv::epgif
