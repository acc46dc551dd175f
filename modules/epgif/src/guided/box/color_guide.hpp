#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif::box {

/// Plain GIF for a guide of two or three channels, which together steer each channel of the source.
void fitColorGuide(const Task& task, Destination& destination);

} // namespace cv::epgif::box
