// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/crop.hpp"
#include "guided/box/moments.hpp"

namespace cv::epgif::box {

/// Filters the source channels of a group that has one guide channel. The task holds its statistics.
void algorithm1(const Task& task, int group, const CropWriter& writer);

/// The sums over `area` for the whole-image terms of equations 15 and 16, with a guess of sigmaBars.
GuideSums sumEdges(const Task& task, int group, const Rect& area, double sigmaBars);

/// What step 3 asks of each window.
struct EdgeConstraint
{
    Values psi; ///< The edge-aware weighting, which divides lambda.
    Values tau; ///< The target slope; gamma in GGIF.
    Values eta; ///< The weight of the data term.
};

/// Step 3. Without an edge model it is psi = 1, tau = 0 and eta = 1.
EdgeConstraint edgeConstraint(const Task& task, int group, const GuideWindows& guide);

/// Step 5: equation 18, from each window's mean squared misfit.
Values windowWeights(const Recipe& recipe, const Values& eta, const Values& misfit);

} // namespace cv::epgif::box
