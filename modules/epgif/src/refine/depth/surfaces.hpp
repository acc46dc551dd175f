// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/grid.hpp"

namespace cv::epgif::refine {

/// The least and the greatest depth that the measurements show in each cell. None may be a mix of two
/// surfaces.
struct Extremes
{
    /// Over cells of twice the size.
    Extremes halved() const;

    Grid grid;
    Mat1f lows, highs;
};

/// Keeps each pixel of a full-size map on the surfaces that are measured around it: not beyond them, and not
/// in the gap between two. They are widened by `room` times what their own values spread.
void keepOnSurfaces(const Extremes& measured, float room, Mat1f& depth);

} // namespace cv::epgif::refine
