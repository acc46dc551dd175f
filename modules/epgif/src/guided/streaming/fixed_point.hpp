// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/kernels.hpp"

#include <optional>

namespace cv::epgif::streaming {

struct Plan;

/// The cheaper arithmetic for data without holes that stays within known limits. Its coefficients then have
/// bounds, and so fit Layout::Fixed. Plain GIF is also summed in floats, if lambda dwarfs their rounding.
struct FixedPoint
{
    double guideLimit, sourceLimit; ///< As RowUnits::limit.
    FixedScales scales;
    Arithmetic arithmetic;
    bool drifts; ///< Whether running sums of floats round; those of bytes in a small window do not.
};

/// None if it would be too coarse, or if a sample of the data is beyond its limits.
std::optional<FixedPoint> chooseFixedPoint(const Plan& plan);

} // namespace cv::epgif::streaming
