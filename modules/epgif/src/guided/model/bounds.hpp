// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/signal.hpp"

namespace cv::epgif {

/// The lowest and highest known value within `reach` pixels of each pixel, in x and y; NaN where there is
/// none.
struct Bounds
{
    Bounds(const Plane& plane, int reach);

    Mat1d lowest, highest;
};

} // namespace cv::epgif
