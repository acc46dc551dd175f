// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/block_columns.hpp"
#include "guided/streaming/input_rows.hpp"

namespace cv::epgif::streaming {

/// Clamps the "fills" of one source channel, which are its results at holes, to the range of the valid values
/// within two radii. A line that is extrapolated into a hole could otherwise overshoot.
class FillStage
{
public:
    FillStage(Tile& tile, const InputRows& rows, int channel);

    /// Takes in the source rows within reach of row `y`. InputRows must still hold those that are new to this
    /// stage.
    void advance(int y);

    /// Clamps the fills in `result`, which is row `y`: the row that advance() was last given.
    void apply(int y, float* result);

private:
    const Tile& tile_;
    const InputRows& rows_;
    int channel_, next_;
    BlockColumns columns_;
    BoundsRow row_{};
};

} // namespace cv::epgif::streaming
