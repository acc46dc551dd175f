// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/frame.hpp"
#include "fusion/preset.hpp"
#include "fusion/pyramid.hpp"

namespace cv::epgif::fusion {

/// The weights of one frame, before they are normalised over the stack. They are above 0 where it covers.
class Weigher
{
public:
    Weigher(const Frame& frame, double meanLuma, const WeightRule& rule, Pyramid pyramid);

    /// `layer` is the level of the frame that the rule measures, with a row more on each side.
    Strip rows(const Layer& layer, Range rows) const;

private:
    WeightRule rule_;
    float brightness_;
    Pyramid pyramid_;
};

/// Multiplies weights by the coverage of `layer`, which has a row more on each side. The rim of a hole counts
/// only where no other frame does: its contrast is the hole's, and resampling has often darkened it.
void weighByCoverage(const Strip& weights, const Layer& layer);

} // namespace cv::epgif::fusion
