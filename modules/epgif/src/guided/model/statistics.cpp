// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/model/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

/// A whole-image statistic below this counts as zero.
constexpr double kFlat = 1e-12;
/// A spread below this share of the mean is only single-precision rounding, and counts as zero too.
constexpr double kRelativelyFlat = 1e-6;

/// The q of GuideSums.
double seriesRatio(const GuideStatistics& guess, const GuideStatistics& result)
{
    return (guess.sigmaBars - result.sigmaBars) / (guess.sigmaBars + result.sigmaBars);
}

/// Immerkaer's estimate of the noise variance, from the mean magnitude of the second differences.
double noiseVariance(double meanRoughness, Size size)
{
    if (size.width < 3 || size.height < 3)
        return 0;
    const double total = meanRoughness * size.width * size.height;
    return std::pow(total * std::sqrt(CV_PI / 2) / (6.0 * (size.width - 2) * (size.height - 2)), 2);
}

} // namespace

GuideSums& GuideSums::operator+=(const GuideSums& other)
{
    count += other.count;
    sigma3 += other.sigma3;
    sigmaG += other.sigmaG;
    edge += other.edge;
    leastEdge = std::min(leastEdge, other.leastEdge);
    for (int k = 0; k < kLongSeriesTerms; ++k)
        series[k] += other.series[k];
    roughness += other.roughness;
    return *this;
}

void addInOrder(const std::vector<Part>& parts, const std::vector<std::vector<GuideSums>>& shares,
                std::vector<GuideSums>& sums)
{
    for (size_t i = 0; i < parts.size(); ++i)
        for (int k = 0; k < parts[i].groups.size(); ++k)
            sums[parts[i].groups.start + k] += shares[i][k];
}

double seriesError(const GuideStatistics& guess, const GuideStatistics& result, int terms)
{
    return std::pow(std::abs(seriesRatio(guess, result)), terms);
}

GuideStatistics statisticsFrom(const GuideSums& sums, const GuideStatistics& guess, const Recipe& recipe,
                               Size size)
{
    GuideStatistics statistics;
    if (sums.count == 0)
        return statistics;
    if (recipe.averaging == Averaging::Flatness)
    {
        statistics.noiseVariance = noiseVariance(sums.roughness / sums.count, size);
        return statistics;
    }
    if (recipe.edges == EdgeModel::Perceptual)
        statistics.sigmaBars = std::max(sums.sigma3 / sums.count * sums.sigmaG / sums.count, kFlat);

    const double ratio = guess.sigmaBars / statistics.sigmaBars, q = seriesRatio(guess, statistics);
    double series = 0;
    for (int k = kLongSeriesTerms - 1; k >= 0; --k)
        series = series * q + sums.series[k];
    statistics.meanReciprocal = 2 / (1 + ratio) * series / (recipe.epsilon * sums.count);

    const double mean = ratio * sums.edge / sums.count, spread = mean - ratio * sums.leastEdge;
    if (spread > kFlat && spread > kRelativelyFlat * mean)
    {
        statistics.edgeMean = mean;
        statistics.edgeSpread = spread;
    }
    return statistics;
}

} // namespace cv::epgif
