#pragma once

#include "guided/model/recipe.hpp"

#include <opencv2/core.hpp>

// EdgeStatistics as a row of Method::measure(), and back.
namespace cv::epgif {

constexpr int kEdgeStatisticsCount = 4;

inline Mat1d toRow(const EdgeStatistics& s)
{
    return Mat1d(Matx14d(s.gain, s.meanReciprocal, s.edgeScale, s.edgeOffset));
}

inline EdgeStatistics fromRow(const double* row)
{
    return {row[0], row[1], row[2], row[3]};
}

} // namespace cv::epgif
