// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/grid.hpp"

namespace cv::epgif::refine {

/// The least and the greatest depth that the measurements show in each cell. None may be a mix of two
/// surfaces.
struct DepthBounds
{
    /// The bounds over cells of twice the size.
    DepthBounds halved() const;

    Grid grid;
    Mat1f lows, highs;
};

/// Keeps each pixel of a full-size map on the surfaces that are measured in the 3x3 cells around it: not
/// beyond them, and not in the gap between two. Two surfaces are each widened by `margin` times the spread of
/// the values within both.
void keepOnSurfaces(const DepthBounds& measured, float margin, Mat1f& depth);

} // namespace cv::epgif::refine
