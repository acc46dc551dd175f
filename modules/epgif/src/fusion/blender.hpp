// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/finest_level.hpp"

namespace cv::epgif::fusion {

/// The blend itself: adds up the weighted Laplacian pyramids of the frames, and collapses the sum.
class Blender
{
public:
    /// `surveyTotal` is the sum of all the frames' weights, on the level where the preset measures them.
    Blender(const Preset& preset, PyramidOps pyramid, Canvas canvas, StackTraits stack, Mat1f surveyTotal);

    void add(const BlendInput& frame);

    /// Returns the fused image. The collapse works in place, so it can be called only once.
    Mat finish();

private:
    Preset preset_;
    PyramidOps pyramid_;
    int top_; ///< The number of the coarsest level. Level 0 has the size of a frame.
    Mat1f surveyTotal_;
    std::vector<LevelSums> sums_; ///< By level. Entry 0 is empty, since finest_ holds that level.
    Corrections corrections_;
    FinestLevel finest_;
};

} // namespace cv::epgif::fusion
