// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/frame.hpp"
#include "fusion/preset.hpp"
#include "pyramid/pyramid.hpp"

namespace cv::epgif::fusion {

/// Computes the weights of one frame by a WeightRule, before they are normalised over the stack. They are
/// above 0 wherever the frame is visible.
class Weigher
{
public:
    Weigher(const Frame& frame, double meanLuma, const WeightRule& rule, PyramidOps pyramid);

    /// `layer` is level WeightRule::level of the frame, and must hold one more row on each side of `rows`.
    Strip rows(const Layer& layer, Range rows) const;

private:
    WeightRule rule_;
    float brightness_;
    PyramidOps pyramid_;
};

/// Multiplies weights by the coverage of `layer`, which must hold one more row on each side. Pixels at the
/// rim of a hole get almost no weight: the hole's edge gives them a false contrast, and resampling has often
/// darkened them.
void weighByCoverage(const Strip& weights, const Layer& layer);

} // namespace cv::epgif::fusion
