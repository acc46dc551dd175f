// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/signal.hpp"

namespace cv::epgif {

/// The extremes of the known values in the square around each pixel; NaN where there are none.
struct Bounds
{
    Bounds(const Plane& plane, int reach);

    Mat1d lowest, highest;
};

} // namespace cv::epgif
