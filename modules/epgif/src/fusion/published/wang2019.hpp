// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/pyramid.hpp"

namespace cv::epgif::fusion {

/// Blends the luma of the top level again, with weights that are blurred, and raised where a dark frame has
/// structure.
class TopLuma
{
public:
    explicit TopLuma(PyramidOps pyramid) : pyramid_(pyramid) {}

    void add(const Layer& top, const Mat1f& weights, bool dark);

    /// Gives the fused top level the luma of this blend, and keeps its chroma.
    void replaceIn(const Layer& fusedTop) const;

private:
    PyramidOps pyramid_;
    Mat1f weighted_, total_;
};

} // namespace cv::epgif::fusion
