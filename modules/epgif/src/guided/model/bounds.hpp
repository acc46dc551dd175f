#pragma once

#include "image/signal.hpp"

namespace cv::epgif {

/// The extremes of the known values in the square around each pixel; NaN where there are none.
struct Bounds
{
    Bounds(const Plane& plane, int reach);

    Mat1d lowest, highest;
};

/// Keeps a NaN as it is, and so does a bound that is NaN.
template <class T>
T bounded(T value, T lowest, T highest)
{
    return value > highest ? highest : (value < lowest ? lowest : value);
}

} // namespace cv::epgif
