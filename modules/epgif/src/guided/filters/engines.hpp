// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/row_kernels.hpp"
#include "guided/model/task.hpp"

// The one place that chooses between the engines. The streaming engine takes all that it can of a task, and
// the cv::boxFilter engine the rest. Their shares are reported to OpenCV's logger.
namespace cv::epgif {

/// The largest seriesError() that each engine accepts. Beyond it, the statistics are measured again from the
/// better guess.
constexpr double kStreamingSeriesError = 6.4e-5, kBoxSeriesError = 1e-12;

/// The sums of each group over an area of the task's guide.
std::vector<GuideSums> sumArea(const Task& whole, const Rect& area, const Statistics& guesses);

/// The statistics of the task's guide, for a recipe that uses any. The source plays no part.
Statistics measureStatistics(const Task& whole);

/// Fills the destination, after measuring the statistics if the task needs some and has none.
void runEngines(Task task, Destination& destination);

/// The row kernels of the widest instruction set that this CPU runs.
const RowKernels& rowKernels();

} // namespace cv::epgif
