// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif::refine {

/// Working units are (value - origin) / range. Nearly all valid values span 1 in them.
struct DepthUnits
{
    double origin, range;
    double least, greatest; ///< Of the valid values.
    bool wholeNumbers;      ///< Whether a sample of the valid values has no fractions.
};

/// `count` is the number of pixels with weight, at least 1.
DepthUnits unitsOf(const Mat& depth, const Mat1f& weights, int count);

Mat1f toWorkingUnits(const Mat& depth, const Mat1f& weights, const DepthUnits& units);

/// Converts back to the map's units and to a Mat `depth`, within the valid values. `values` may be
/// overwritten.
Mat fromWorkingUnits(Mat1f values, const DepthUnits& units, int depth);

} // namespace cv::epgif::refine
