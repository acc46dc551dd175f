#pragma once

#include "guided/model/statistics.hpp"

namespace cv::epgif {

/// The statistics of STATISTICS_TYPICAL.
GuideStatistics typicalStatistics(const Recipe& recipe);

} // namespace cv::epgif
