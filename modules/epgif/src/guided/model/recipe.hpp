// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Plain data only: the vector kernels of every instruction set include this.

#include "image/weights.hpp"

namespace cv::epgif {

constexpr double kEpsilon = 1e-6; ///< (0.001 L)^2 of equation 15, for L = 1.
/// rho = kContrastGain |mean3 - mean|. Fitted to the paper's Table I.
constexpr double kContrastGain = 3.6;
constexpr double kWeightFloor = 1e-3; ///< Keeps equation 24 from 0/0 where no window fits.

/// The least regulariser of a colour guide, as a share of the trace of its covariance. Not used for plain
/// GIF.
constexpr double kColorFloor = 1e-4;
/// The Gaussian of psi is divided by its weight on known pixels. This floor prevents 0/0 deep in a hole.
constexpr double kLeastKnownShare = 1e-20;
/// How many terms of GuideSums::series the streaming engine sums, and the cv::boxFilter engine.
constexpr int kSeriesTerms = 6, kLongSeriesTerms = 12;

/// How a filter tells the strength of an edge in the guide.
enum class EdgeModel
{
    None,      ///< GIF, WAGIF, AnisGF.
    Variance,  ///< WGIF, IWGIF, SKWGIF: the 3x3 variance (equation 6).
    Gradient,  ///< GGIF: chi, the deviations at two scales (equations 10 and 11).
    Perceptual ///< EPGIF: alpha (equations 15 to 17).
};

/// How the windows over a pixel are averaged.
enum class Averaging
{
    Box,     ///< Equation 24.
    Steered, ///< SKWGIF: under steering kernels.
    Flatness ///< AnisGF: by the flatness of the guide.
};

/// All that an engine is told of a filter. The defaults are plain GIF. A comment that starts with an
/// EdgeModel or an Averaging marks a field that only it uses.
struct Recipe
{
    int radius = 0; ///< In pixels of the images that the engine is given.
    double lambda = 0;
    bool reflected = false; ///< Whether windows are mirrored at the border, rather than clipped.

    EdgeModel edges = EdgeModel::None;
    bool printedWeighting = false; ///< Perceptual: builds psi from phi rather than alpha.
    double weightingSigma = 0;     ///< In pixels; 0 leaves psi unsmoothed.
    double epsilon = kEpsilon;     ///< The epsilon in psi. Only SKWGIF changes it.
    double c = 0;                  ///< Perceptual: the constant of equation 16.
    bool fittedSlope = false;

    Averaging averaging = Averaging::Box;
    double beta = 0;       ///< Box: of equation 18; 0 gives every window the same weight.
    double bandwidth = 0;  ///< Steered: the kernels' size h, in pixels.
    bool adaptive = false; ///< Flatness: whether lambda falls as the variance grows.
};

/// Half the width of the Gaussian that smooths psi.
int smoothingRadius(const Recipe& recipe);

/// Whether the recipe adds nothing to GIF: no edge model, and a box average with equal weights.
bool isPlainGif(const Recipe& recipe);

/// Whether the filter needs GuideStatistics.
bool usesStatistics(const Recipe& recipe);

/// How far from a pixel the input can affect it, once the statistics are fixed.
int reachOf(const Recipe& recipe);

} // namespace cv::epgif
