// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/crop.hpp"

namespace cv::epgif::box {

/// Algorithm 1 for a guide of two or three channels, which together steer each channel of the source.
void fitColorGuide(const Task& task, const CropWriter& writer);

} // namespace cv::epgif::box
