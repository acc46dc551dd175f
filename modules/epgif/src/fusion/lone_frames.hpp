// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/blending.hpp"

namespace cv::epgif::fusion {

/// Where one frame alone covers a wide area, the result is that frame. The top of the pyramid is too coarse
/// to keep the others' brightness out. A sliver, as alignment leaves, keeps the tone of the fusion beside it,
/// or it would show as a rim.
class LoneFrames
{
public:
    LoneFrames(Pyramid pyramid, Size frame, int levels);

    /// The level that both calls take.
    int level() const { return level_; }

    void add(const Layer& level);
    void restore(const Layer& collapsed) const;

private:
    Mat1b wideAreas() const;

    Pyramid pyramid_;
    int level_;
    Sums colors_;
    Mat1f coverage_, greatest_; ///< The sum over the frames, and the largest.
};

} // namespace cv::epgif::fusion
