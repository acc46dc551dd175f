// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/models.hpp"

namespace cv::epgif::align {

/// A frame's motion to the reference, as it was measured.
struct Placement
{
    Motion motion = Motion::eye();
    RoundingErrors rounding;
    int chainLength = 0; ///< The number of pairs that were chained to reach the reference.
};

/// The motions to apply to a stack. A motion becomes the identity, or a shift by whole pixels, where the
/// difference is not worth the blur of resampling.
std::vector<Motion> roundedMotions(const std::vector<Placement>& placements);

} // namespace cv::epgif::align
