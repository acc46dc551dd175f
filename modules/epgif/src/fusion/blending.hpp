// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/pyramid.hpp"

namespace cv::epgif::fusion {

/// One level of the fused Laplacian pyramid while the frames are added to it, or some rows of that.
struct Sums
{
    /// All of a level, at 0.
    static Sums zeros(Size size, size_t colors);

    /// Adds the detail that `fine` has over `coarse`, which is null at the top.
    void add(const Pyramid& pyramid, const Layer& fine, const Layer* coarse, const Strip& weights,
             Range rows) const;

    /// Turns the sums into the level of the result: their mean, on top of the collapsed level `coarse`. The
    /// detail grows by the share `gain`, unless that is empty.
    void collapse(const Pyramid& pyramid, const Layer* coarse, const Strip& gain, Range rows) const;

    Layer layer;
    Strip total; ///< Of the weights. Only collapse() needs it.
};

} // namespace cv::epgif::fusion
