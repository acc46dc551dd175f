#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

// The two filters that average their windows in a way of their own. The task holds its statistics.
namespace cv::epgif::box {

void skwgif(const Task& task, Destination& destination);
void anisgf(const Task& task, Destination& destination);

/// AnisGF's statistic.
GuideStatistics measureNoise(const Task& task, int group);

} // namespace cv::epgif::box
