// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/part.hpp"
#include "guided/model/recipe.hpp"

#include <algorithm>
#include <vector>

namespace cv::epgif {

/// What a filter needs to know of the whole of one group's guide, in working units. The edge strength is
/// alpha for EPGIF, chi for GGIF and the 3x3 variance for WGIF.
struct GuideStatistics
{
    double sigmaBars = 1;      ///< EPGIF: the product of the two mean deviations in phi.
    double meanReciprocal = 1; ///< The mean of 1 / (m + epsilon), where psi is built from m.
    double edgeMean = 0;       ///< The mean of the edge strength.
    double edgeSpread = 0;     ///< edgeMean less the minimum; 0 if the guide has no edges.
    double noiseVariance = 0;  ///< AnisGF: the estimated variance of the noise.
};

/// An entry for each group of the inputs.
using Statistics = std::vector<GuideStatistics>;

/// Sums over some of the guide's known pixels, from which the statistics follow. They merge across tiles.
///
/// EPGIF's mean reciprocal needs sigmaBars, which is itself a whole-image statistic. Rather than keep a plane
/// for a second pass, the sums are taken with a guess of it, and hold a short series from which the result
/// for any nearby value follows. With t = epsilon / (m + epsilon) for the guess, ratio = guess / sigmaBars
/// and q = (ratio - 1) / (ratio + 1),
///
///     epsilon / (ratio m + epsilon) = 2 / (1 + ratio) * sum over k of q^k t (2t - 1)^k.
struct GuideSums
{
    /// Adds one pixel. `m` is the edge measure from which psi is built.
    void add(double pixelSigma3, double pixelSigmaG, double pixelEdge, double m, double epsilon)
    {
        count += 1;
        sigma3 += pixelSigma3;
        sigmaG += pixelSigmaG;
        edge += pixelEdge;
        leastEdge = std::min(leastEdge, pixelEdge);
        // Two terms at a time, which the compiler takes as one vector.
        const double t = epsilon / (m + epsilon), step = (2 * t - 1) * (2 * t - 1);
        double terms[2] = {t, t * (2 * t - 1)};
        for (int k = 0; k < kLongSeriesTerms; ++k)
        {
            series[k] += terms[k % 2];
            terms[k % 2] *= step;
        }
    }

    GuideSums& operator+=(const GuideSums& other);

    double count = 0;
    double sigma3 = 0; ///< The sum of the standard deviation in the 3x3 window.
    double sigmaG = 0; ///< The sum of the standard deviation in the filter's window.
    double edge = 0;
    double leastEdge = 1e300;
    double series[kLongSeriesTerms] = {}; ///< The sums of t (2t - 1)^k.
    double roughness = 0;                 ///< AnisGF: the sum of the magnitudes of the second differences.
};

/// Adds each part's sums to those of its groups. The order is fixed, so that threads change no bit.
void addInOrder(const std::vector<Part>& parts, const std::vector<std::vector<GuideSums>>& shares,
                std::vector<GuideSums>& sums);

/// The statistics of an image of `size`, from `sums` that were taken with `guess`.
GuideStatistics statisticsFrom(const GuideSums& sums, const GuideStatistics& guess, const Recipe& recipe,
                               Size size);

/// Roughly the relative error in meanReciprocal that comes from cutting the series short after `terms`.
double seriesError(const GuideStatistics& guess, const GuideStatistics& result, int terms = kSeriesTerms);

} // namespace cv::epgif
