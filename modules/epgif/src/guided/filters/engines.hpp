#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

// The one place that chooses an engine. The choice goes to OpenCV's logger.
namespace cv::epgif {

/// The statistics of the task's guide, for a recipe that uses any. The source plays no part.
Statistics measureStatistics(const Task& task);

/// Fills the destination, after measuring the statistics if the task needs some and has none.
void runEngine(Task task, Destination& destination);

} // namespace cv::epgif
