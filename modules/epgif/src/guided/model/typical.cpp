// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The statistics of a typical photo: medians over a set of photos. `./run statistics` measures them, and
// doc/statistics-results.md has the method.

#include "guided/model/typical.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

/// The medians at one radius. Each "reciprocal" is GuideStatistics::meanReciprocal, with psi built from
/// alpha, phi or chi.
struct AtRadius
{
    double radius, sigmaBars, meanAlpha, alphaReciprocal, phiReciprocal, meanChi, chiReciprocal;
};

constexpr AtRadius kByRadius[] = {
    {1, 0.000497, 0, 1e6, 2.98e5, 0.00128, 8.57e4}, // The two windows coincide, so alpha is 0.
    {2, 0.000698, 0.00601, 5.53e5, 2.63e5, 0.00151, 7.14e4},
    {3, 0.00085, 0.00794, 4.91e5, 2.43e5, 0.00162, 6.4e4},
    {4, 0.000979, 0.0084, 4.53e5, 2.3e5, 0.00173, 5.81e4},
    {8, 0.00138, 0.00825, 3.35e5, 1.83e5, 0.0021, 4.42e4},
    {16, 0.0019, 0.00761, 2.56e5, 1.38e5, 0.00249, 3.12e4},
    {32, 0.00243, 0.00727, 1.84e5, 8.58e4, 0.00293, 2.12e4},
    {64, 0.00298, 0.00797, 1.34e5, 5.75e4, 0.00343, 1.64e4},
    {128, 0.00367, 0.00791, 9.79e4, 3.01e4, 0.00426, 1.5e4},
};

struct AtEpsilon
{
    double epsilon;
    double flatness; ///< The mean of epsilon / (var3 + epsilon).
};

constexpr AtEpsilon kByEpsilon[] = {{1e-9, 0.0134}, {1e-8, 0.0141}, {1e-7, 0.0227}, {1e-6, 0.0857},
                                    {1e-5, 0.225},  {1e-4, 0.523},  {1e-3, 0.749},  {1e-2, 0.929},
                                    {1e-1, 0.989},  {1, 0.999}};

constexpr double kNoiseVariance = 4.56e-5;

/// The column `value` where the column `key` equals `at`. Interpolates on log-log axes, and takes the nearest
/// row beyond the table.
template <class Row, size_t Count>
double interpolate(const Row (&rows)[Count], double Row::*key, double at, double Row::*value)
{
    const Row* above = std::find_if(rows, rows + Count - 1, [&](const Row& row) { return row.*key >= at; });
    if (above == rows || above->*key <= at)
        return above->*value;
    const Row* below = above - 1;
    const double share = std::log(at / below->*key) / std::log(above->*key / below->*key);
    return below->*value * std::pow(above->*value / below->*value, share);
}

} // namespace

GuideStatistics typicalStatistics(const Recipe& recipe)
{
    const auto typical = [&](double AtRadius::*value) {
        return interpolate(kByRadius, &AtRadius::radius, recipe.radius, value);
    };
    GuideStatistics statistics;
    switch (recipe.edges)
    {
    case EdgeModel::None:
        statistics.noiseVariance = kNoiseVariance;
        break;
    case EdgeModel::Variance:
        statistics.meanReciprocal =
            interpolate(kByEpsilon, &AtEpsilon::epsilon, recipe.epsilon, &AtEpsilon::flatness) /
            recipe.epsilon;
        break;
    case EdgeModel::Gradient:
        statistics.meanReciprocal = typical(&AtRadius::chiReciprocal);
        statistics.edgeMean = typical(&AtRadius::meanChi);
        break;
    case EdgeModel::Perceptual:
        statistics.sigmaBars = typical(&AtRadius::sigmaBars);
        statistics.meanReciprocal =
            typical(recipe.printedWeighting ? &AtRadius::phiReciprocal : &AtRadius::alphaReciprocal);
        statistics.edgeMean = typical(&AtRadius::meanAlpha);
        break;
    }
    statistics.edgeSpread = statistics.edgeMean; // The least edge strength in a photo is about 0.
    return statistics;
}

} // namespace cv::epgif
