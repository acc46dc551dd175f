// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// What is known of a map beside its measurements.
struct DepthOrigin
{
    int source;    ///< A DepthSource.
    double reach;  ///< How far its edges are to move, in the photo's pixels; 0 leaves that to the source.
    float quantum; ///< DepthUnits::quantum, in working units.
};

/// Depth for every pixel of the photo, in working units. Unless the source is exact, it may write to the
/// planes of `measured`.
Mat1f refinedDepth(PhotoPyramid& photo, const Measurements& measured, const DepthOrigin& origin);

} // namespace cv::epgif::refine
