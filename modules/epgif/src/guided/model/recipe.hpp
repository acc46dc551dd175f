#pragma once

// Plain data only: the vector kernels of every target include this.

namespace cv::epgif {

/// How a filter finds the guide's edges.
enum class EdgeModel
{
    None,      ///< GIF, WAGIF.
    Variance,  ///< WGIF, IWGIF: the 3x3 variance (equation 6).
    Gradient,  ///< GGIF: deviations at two scales, and a target slope (equations 10 and 11).
    Perceptual ///< EPGIF: equations 15 to 17.
};

/// The steps in which the box-window filters differ. Both engines follow it.
struct Recipe
{
    EdgeModel edges = EdgeModel::None;
    bool printedWeighting = false; ///< Perceptual: builds the weighting from phi rather than alpha.
    double weightingSigma = 0;     ///< In pixels; 0 leaves the weighting unsmoothed.
    double varianceGain = 1;       ///< Variance: scales the measure, which is the same as dividing epsilon.
    double c = 0;                  ///< Perceptual: the constant of equation 16.
    bool fittedSlope = false;
    double beta = 0; ///< Of equation 18; 0 gives every window the same weight.
};

constexpr double kEpsilon = 1e-6;     ///< (0.001 L)^2 of equation 15, for L = 1.
constexpr double kContrastGain = 3.6; ///< rho over the difference in brightness. Fitted to Table I.
constexpr double kWeightFloor = 1e-3; ///< Keeps equation 24 from 0/0 where no window fits.

/// What a filter needs to know of the whole guide. Each pixel has two raw measures, e for the target slope
/// and m for the weighting:
///
///     Variance     e = m = var3
///     Gradient     e = m = sqrt(var3 var)
///     Perceptual   e = var3 var |mean3 - mean|;  m = e, or var3 var as printed
///
/// Saved files hold these four numbers in this order.
struct EdgeStatistics
{
    double gain;           ///< The weighting is (gain m + epsilon) meanReciprocal.
    double meanReciprocal; ///< The mean of 1 / (gain m + epsilon).
    double edgeScale;      ///< (e - mean) / (mean - min) is edgeScale e + edgeOffset.
    double edgeOffset;
};

/// Sums over the guide's pixels, from which all but the mean reciprocal follow.
struct EdgeSums
{
    double count = 0;
    double deviation3 = 0; ///< Of sqrt(var3).
    double deviation = 0;  ///< Of sqrt(var).
    double edge = 0;       ///< Of e.
    double leastEdge = 1e300;
};

/// Leaves meanReciprocal at 1: it takes a second look at the pixels, once the gain is known.
EdgeStatistics statisticsFrom(const EdgeSums& sums, const Recipe& recipe);

/// Half the width of the Gaussian that smooths the weighting.
int smoothingRadius(const Recipe& recipe);

} // namespace cv::epgif
