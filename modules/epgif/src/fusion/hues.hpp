// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/strip.hpp"

namespace cv::epgif::fusion {

/// Gives the result the hues of the frames in which no channel clips. Otherwise a sky whose blue clips in the
/// bright frames turns cyan, and the view through a window grey.
class TrueHues
{
public:
    /// The level that add() and restore() take. Finer colour detail is left as the blend made it.
    static constexpr int kLevel = 2;

    void add(const Layer& level);

    /// Replaces the hues of the collapsed level, and keeps its luma.
    void restore(const Layer& collapsed) const;

private:
    Mat4f sums_; ///< The weighted sums of blue, green and red over the frames, and the sum of the weights.
};

} // namespace cv::epgif::fusion
