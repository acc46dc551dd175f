// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The units in which depth is refined, so that one set of thresholds suits any map.
//
// The body of the scene spans 1 in them. What lies far from it, such as a sky or a small object before a
// wall, does not count towards that span, and is compressed by a logarithm, so that it keeps its value
// without swamping the sums of a window.

#include <opencv2/core.hpp>

namespace cv::epgif::refine {

/// Up to that compression, a working value is (v - origin) / range, where v is the map's value or, if
/// `inverse`, its reciprocal.
struct DepthUnits
{
    bool inverse;
    double origin, range;
    double least, greatest; ///< Of the valid values.
    double slope;           ///< The change of v for one unit of the map, at the median.
    /// The step between the map's values if they are whole numbers, or lie on at most 256 levels; or else 0.
    double quantum;
    bool wholeNumbers;

    /// The span of v over all valid pixels.
    double extent() const { return inverse ? 1 / least - 1 / greatest : greatest - least; }

    /// A small difference in the map's units, in working units.
    double working(double difference) const { return difference * slope / range; }
};

/// `count` is the number of pixels with weight, at least 1. If `inverse`, their values must be positive.
DepthUnits unitsOf(const Mat& depth, const Mat1f& weights, int count, bool inverse);

/// If the body of the scene is so flat that its `noise`, in working units, makes up its span, widens the
/// range towards what lies beyond. Returns whether it did.
bool widenBeyondNoise(DepthUnits& units, double noise);

Mat1f toWorkingUnits(const Mat& depth, const Mat1f& weights, const DepthUnits& units);

/// Converts back to the map's units and to a Mat `depth`, within the valid values.
Mat fromWorkingUnits(const Mat1f& values, const DepthUnits& units, int depth);

} // namespace cv::epgif::refine
