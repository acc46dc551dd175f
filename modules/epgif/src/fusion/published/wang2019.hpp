// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/pyramid.hpp"

namespace cv::epgif::fusion {

/// Wang 2019 blends the luma of the top level with smoother weights, raised where dark frames have structure.
class TopLuma
{
public:
    explicit TopLuma(Pyramid pyramid) : pyramid_(pyramid) {}

    void add(const Layer& top, const Mat1f& weights, bool dark);

    /// Gives the fused top level that luma, and keeps its chroma.
    void replaceIn(const Layer& fusedTop) const;

private:
    Pyramid pyramid_;
    Mat1f weighted_, total_;
};

} // namespace cv::epgif::fusion
