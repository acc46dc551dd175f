// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/block_columns.hpp"
#include "guided/streaming/input_rows.hpp"

namespace cv::epgif::streaming {

/// Keeps the fills of one source channel between the lowest and the highest valid value in their reach.
class FillStage
{
public:
    FillStage(Tile& tile, const InputRows& rows, int channel);

    /// Takes in the rows that the fills of row `y` can reach. They must be loaded, and not yet dropped.
    void advance(int y);

    /// Bounds the fills of the row that advance() was last given.
    void apply(int y, float* result);

private:
    const Tile& tile_;
    const InputRows& rows_;
    int channel_, next_;
    BlockColumns columns_;
    float* window_;
    BoundsRow row_{};
};

} // namespace cv::epgif::streaming
