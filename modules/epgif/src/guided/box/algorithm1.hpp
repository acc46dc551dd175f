#pragma once

#include "guided/box/moments.hpp"
#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

/// The cv::boxFilter engine: the paper's equations on whole planes in double precision. It takes every input.
namespace cv::epgif::box {

/// Filters the source channels of a group that has one guide channel. The task holds its statistics.
void algorithm1(const Task& task, int group, Destination& destination);

/// The whole-image terms of equations 15 and 16, for a recipe that has an edge model.
GuideStatistics measureEdges(const Task& task, int group);

/// What step 3 asks of each window.
struct EdgeConstraint
{
    Mat1d psi; ///< The edge-aware weighting, which divides lambda.
    Mat1d tau; ///< The target slope; gamma in GGIF.
    Mat1d eta; ///< The weight of the data term.
};

/// Step 3. Without an edge model it is psi = 1, tau = 0 and eta = 1.
EdgeConstraint edgeConstraint(const Task& task, int group, const GuideWindows& guide);

} // namespace cv::epgif::box
