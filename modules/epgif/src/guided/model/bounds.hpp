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
