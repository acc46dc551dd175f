// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/statistics.hpp"

namespace cv::epgif {

/// The statistics of STATISTICS_TYPICAL.
GuideStatistics typicalStatistics(const Recipe& recipe);

} // namespace cv::epgif
