// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/grid.hpp"

namespace cv::epgif::refine {

/// Area means that an estimate on a finer grid should have.
struct Means
{
    Grid grid;
    Mat1f values;
    Mat1f weights; ///< From 0 to 1; empty if all are 1.
};

/// Gives `sink` the rows of a gain g, such that estimate + g doubt has about those means. So each cell's
/// error goes to the pixels that are most in doubt, which must be positive.
void shareOutErrors(const Means& means, const Grid& grid, const Mat1f& estimate, const RowSource& doubt,
                    const RowSink& sink);

} // namespace cv::epgif::refine
