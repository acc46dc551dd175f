#include "guided/model/recipe.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

/// A whole-image statistic below this counts as zero.
constexpr double kFlat = 1e-12;
/// So does a spread that is only the single-precision rounding of the mean.
constexpr double kRelativelyFlat = 1e-6;

} // namespace

EdgeStatistics statisticsFrom(const EdgeSums& sums, const Recipe& recipe)
{
    const double count = std::max(sums.count, 1.0);
    double edgeGain = 1, gain = recipe.varianceGain;
    if (recipe.edges == EdgeModel::Perceptual)
    {
        const double phiGain = 1 / std::max(sums.deviation3 / count * sums.deviation / count, kFlat);
        edgeGain = kContrastGain * phiGain;
        gain = recipe.printedWeighting ? phiGain : edgeGain;
    }
    const double mean = sums.edge / count, spread = mean - sums.leastEdge;
    // A uniform measure has no edges: every pixel counts as the minimum.
    if (edgeGain * spread <= kFlat || spread <= kRelativelyFlat * mean)
        return {gain, 1, 0, -1};
    return {gain, 1, 1 / spread, -mean / spread};
}

int smoothingRadius(const Recipe& recipe)
{
    return static_cast<int>(std::ceil(2 * recipe.weightingSigma));
}

} // namespace cv::epgif
