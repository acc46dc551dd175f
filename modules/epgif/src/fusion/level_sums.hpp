// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/pyramid.hpp"

namespace cv::epgif::fusion {

/// One level of the fused Laplacian pyramid while the frames are added to it.
struct LevelSums
{
    /// A whole level, set to 0.
    static LevelSums zeros(Size size, size_t colors);

    /// Adds weights * (fine - expanded coarse), which is a frame's weighted Laplacian level. At the top level
    /// `coarse` is null, and counts as 0.
    void add(const PyramidOps& pyramid, const Layer& fine, const Layer* coarse, const Strip& weights,
             Range rows) const;

    /// Turns the sums, in place, into this level of the result: sums / total * (1 + gain) + expanded coarse.
    /// `coarse` is the collapsed level above. A null `coarse` or an empty `gain` counts as 0.
    void collapse(const PyramidOps& pyramid, const Layer* coarse, const Strip& gain, Range rows) const;

    Layer layer;
    Strip total; ///< The sum of the weights. add() skips it if it is empty; collapse() needs it.
};

} // namespace cv::epgif::fusion
