#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

/// The streaming engine: Algorithm 1 fused over rows that stay in cache.
namespace cv::epgif::streaming {

/// Why the engine cannot take a task, to follow the word "since"; null if it can.
const char* obstacleTo(const Task& task);

Statistics measure(const Task& task);

/// The task holds its statistics.
void run(const Task& task, Destination& destination);

/// The name of the widest one that this CPU runs.
const char* instructionSet();

} // namespace cv::epgif::streaming
