// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/filters/calls.hpp"

// Calls on more channels than one Mat can hold, a batch at a time.
namespace cv::epgif {

/// Runs `call`, which is smoothImage() or upsampleImage(), on each batch, and delivers the results as planes.
void callInBatches(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                   OutputArray dst, int dDepth, decltype(smoothImage)& call);

FrozenStatistics freezeInBatches(const FilterSettings& settings, InputArray guide);

} // namespace cv::epgif
