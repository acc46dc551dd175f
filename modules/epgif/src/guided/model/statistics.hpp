#pragma once

#include "guided/model/recipe.hpp"

#include <vector>

namespace cv::epgif {

/// What a filter needs to know of the whole of one guide channel, in working units. The edge strength is
/// alpha for EPGIF, chi for GGIF and the 3x3 variance for WGIF.
struct GuideStatistics
{
    double sigmaBars = 1;      ///< EPGIF: the product of the two mean deviations in phi.
    double meanReciprocal = 1; ///< The mean of 1 / (m + epsilon), where psi is built from m.
    double edgeMean = 0;       ///< Of the edge strength.
    double edgeSpread = 0;     ///< That mean less the minimum; 0 if the guide has no edges.
    double noiseVariance = 0;  ///< AnisGF.
};

/// An entry for each group of the inputs.
using Statistics = std::vector<GuideStatistics>;

/// Sums over the guide's pixels, taken with a provisional GuideStatistics::sigmaBars.
struct EdgeSums
{
    double count = 0;
    double sigma3 = 0; ///< Of the deviation in the 3x3 window.
    double sigmaG = 0; ///< Of the deviation in the large one.
    double edge = 0;
    double leastEdge = 1e300;
};

/// Leaves meanReciprocal at 1: that takes another look at the pixels, once sigmaBars is known.
GuideStatistics statisticsFrom(const EdgeSums& sums, double provisionalSigmaBars, const Recipe& recipe);

} // namespace cv::epgif
