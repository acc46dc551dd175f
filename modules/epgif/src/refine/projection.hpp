// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/grid.hpp"

namespace cv::epgif::refine {

/// The mean that an estimate on a finer grid should have over each cell of `grid`.
struct CellMeans
{
    Grid grid;
    Mat1f values;
    Mat1f weights; ///< From 0 to 1; empty if all are 1.
};

/// Back-projection. Gives `sink` the rows of a gain, such that estimate + gain * uncertainty has about the
/// wanted `means`. So each cell's error goes mostly to its uncertain pixels, which lie at edges. The estimate
/// and the uncertainty, which must be positive, lie on `grid`.
void backProject(const CellMeans& means, const Grid& grid, const Mat1f& estimate,
                 const RowSource& uncertainty, const RowSink& sink);

} // namespace cv::epgif::refine
