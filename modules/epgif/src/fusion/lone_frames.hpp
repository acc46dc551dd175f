// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/level_sums.hpp"

namespace cv::epgif::fusion {

/// Where only one frame covers a wide area, makes the result equal that frame. The blend alone would not: its
/// coarse levels carry the other frames' brightness into the area. A narrow strip, such as alignment leaves
/// at the border, is not corrected, because it would show as a rim.
class LoneFrames
{
public:
    LoneFrames(PyramidOps pyramid, Size frame, int levels);

    /// The level that add() and restore() take.
    int level() const { return level_; }

    void add(const Layer& level);
    void restore(const Layer& collapsed) const;

private:
    Mat1b wideAreas() const;

    PyramidOps pyramid_;
    int level_;
    LevelSums colors_;          ///< Weighted by coverage, so they are the lone frame's where there is one.
    Mat1f coverage_, greatest_; ///< The sum of the frames' coverages, and the largest of them.
};

} // namespace cv::epgif::fusion
