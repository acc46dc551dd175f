#include "guided/model/statistics.hpp"

#include <algorithm>

namespace cv::epgif {
namespace {

/// A whole-image statistic below this counts as zero.
constexpr double kFlat = 1e-12;
/// So does a spread that is only the single-precision rounding of the mean.
constexpr double kRelativelyFlat = 1e-6;

} // namespace

GuideStatistics statisticsFrom(const EdgeSums& sums, double provisionalSigmaBars, const Recipe& recipe)
{
    const double count = std::max(sums.count, 1.0);
    GuideStatistics statistics;
    if (recipe.edges == EdgeModel::Perceptual)
        statistics.sigmaBars = std::max(sums.sigma3 / count * sums.sigmaG / count, kFlat);
    const double correction = provisionalSigmaBars / statistics.sigmaBars;
    const double mean = correction * sums.edge / count, spread = mean - correction * sums.leastEdge;
    if (spread > kFlat && spread > kRelativelyFlat * mean)
    {
        statistics.edgeMean = mean;
        statistics.edgeSpread = spread;
    }
    return statistics;
}

} // namespace cv::epgif
