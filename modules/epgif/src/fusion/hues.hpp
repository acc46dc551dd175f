// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/strip.hpp"

namespace cv::epgif::fusion {

/// Gives a fusion the hues of the frames in which no channel clips. A sky that has lost its blue in the
/// bright frames would otherwise turn cyan, and a window grey.
class TrueHues
{
public:
    /// The level that both calls take. Finer detail in colour is blended as it is in luma.
    static constexpr int kLevel = 2;

    void add(const Layer& level);

    /// Keeps the luma.
    void restore(const Layer& collapsed) const;

private:
    Mat4f sums_; ///< Of blue, green and red by weight, and of the weights.
};

} // namespace cv::epgif::fusion
