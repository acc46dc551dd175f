// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <cmath>

namespace cv::epgif {

/// mean(|x|)^2 / mean(x^2) for a generalised Gaussian. It rises with the shape.
inline double momentRatio(double shape)
{
    return std::pow(std::tgamma(2 / shape), 2) / (std::tgamma(1 / shape) * std::tgamma(3 / shape));
}

/// The shape, from 0.2 to 10 in steps of 0.001, at which the rising function `of` is nearest to `target`.
template <class Function>
double nearestShape(const Function& of, double target)
{
    int low = 200, high = 10000;
    while (high - low > 1)
    {
        const int middle = (low + high) / 2;
        (of(middle / 1000.0) < target ? low : high) = middle;
    }
    return (of(high / 1000.0) - target < target - of(low / 1000.0) ? high : low) / 1000.0;
}

} // namespace cv::epgif
