#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/row_kernels.hpp"
#include "guided/model/task.hpp"

// The one place that chooses between the engines. The streaming one takes all that it can of a task, and the
// cv::boxFilter one the rest. OpenCV's logger is told of their shares.
namespace cv::epgif {

/// The statistics of the task's guide, for a recipe that uses any. The source plays no part.
Statistics measureStatistics(const Task& task);

/// Fills the destination, after measuring the statistics if the task needs some and has none.
void runEngines(Task task, Destination& destination);

/// The widest that this CPU runs.
const RowKernels& rowKernels();

} // namespace cv::epgif
