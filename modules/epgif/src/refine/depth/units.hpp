#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif::refine {

/// Working units are (value - origin) / range. Nearly all valid values span 1 in them.
struct DepthUnits
{
    double origin, range;
    double least, greatest; ///< Of the valid values.
    bool wholeNumbers;
};

/// The weights of a depth map's pixels. `mask` is as acceptMask() gives it; values that are not finite are
/// holes too.
Mat1f weightsOf(const Mat& depth, const Mat& mask);

/// There must be a pixel with weight.
DepthUnits unitsOf(const Mat& depth, const Mat1f& weights);

Mat1f toWorkingUnits(const Mat& depth, const Mat1f& weights, const DepthUnits& units);

/// At any `depth`, and kept between the least and the greatest. `values` is used up.
Mat fromWorkingUnits(Mat1f values, const DepthUnits& units, int depth);

} // namespace cv::epgif::refine
