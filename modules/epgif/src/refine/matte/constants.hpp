// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The fitted constants of mattes.
//
// The tuner (doc/tuning.md) reads and rewrites this file, so keep each constant on a line of its own, as
// `constexpr TYPE kName = NUMBER; // unit`. Do not use one where C++ needs a constant expression: the tuner
// compiles them as variables.
//
// Units: "colour" is 1 from black to white, "alpha" is 1 from clear to opaque, and "cells" are the pixels of
// the pyramid level at hand. A "share" is from 0 to 1, and a "factor" has no unit.
//
// Steps, Pull and Momentum are the fields of a MatteStage (recipes.hpp). Radius, Lambda, Beta, Gamma and
// Contrast are those of a SteepRecipe (kernels/steep_rows.hpp).
namespace cv::epgif::refine {

/// SteepRecipe::leastVariance of every step.
constexpr float kMatteLeastVariance = 1e-4f; // alpha^2

// MASK_BINARY. The mask is steepened hard, so that its edge moves. Unmixing then restores the softness.

/// The steps at the coarsest level.
constexpr int kBinaryFirstSteps = 3;          // count
constexpr float kBinaryFirstPull = 1.4f;      // factor
constexpr float kBinaryFirstMomentum = 0.9f;  // factor
constexpr int kBinaryFirstRadius = 4;         // cells
constexpr float kBinaryFirstLambda = 4e-6f;   // colour^2
constexpr float kBinaryFirstBeta = 0.024f;    // alpha^2
constexpr float kBinaryFirstGamma = 5.4f;     // factor
constexpr float kBinaryFirstContrast = 0.18f; // factor

/// The steps at each finer level, down to level 1.
constexpr int kBinaryLaterSteps = 2;          // count
constexpr float kBinaryLaterPull = 0.22f;     // factor
constexpr float kBinaryLaterMomentum = 1.05f; // factor
constexpr int kBinaryLaterRadius = 4;         // cells
constexpr float kBinaryLaterLambda = 7e-6f;   // colour^2
constexpr float kBinaryLaterBeta = 0.0085f;   // alpha^2
constexpr float kBinaryLaterGamma = 2.6f;     // factor
constexpr float kBinaryLaterContrast = 0.09f; // factor

// MASK_PROBABILITY, which takes the same route as MASK_BINARY.

/// A soft mask that does not look like true coverage is taken for a network's if it has this many cells along
/// its longer side. In a coarser one, the cells themselves are about as large as a network's error.
constexpr int kNetworkFewestCells = 128; // cells

/// A network's least reach, over the photo's longer side. Its edge is off at every level, which reachOf()
/// does not notice.
constexpr double kNetworkReach = 0.01; // share

/// A network's mask has steps at this many levels, from the coarsest. Below them, doubling alone does as
/// well.
constexpr int kNetworkLevels = 3; // levels

/// Replaces kProbabilityFirstGamma, since a network's edge has farther to go.
constexpr float kNetworkFirstGamma = 5.5f; // factor

/// A network's contrast around 1/2 is first raised by this. That clears its haze, and so also saves work.
constexpr float kNetworkGain = 3; // factor

/// The steps at the coarsest level.
constexpr int kProbabilityFirstSteps = 2;           // count
constexpr float kProbabilityFirstPull = 0.15f;      // factor
constexpr float kProbabilityFirstMomentum = 1.55f;  // factor
constexpr int kProbabilityFirstRadius = 2;          // cells
constexpr float kProbabilityFirstLambda = 4e-5f;    // colour^2
constexpr float kProbabilityFirstBeta = 0.007f;     // alpha^2
constexpr float kProbabilityFirstGamma = 3;         // factor
constexpr float kProbabilityFirstContrast = 0.135f; // factor

/// The steps at each finer level, down to level 1.
constexpr int kProbabilityLaterSteps = 2;          // count
constexpr float kProbabilityLaterPull = 0.09f;     // factor
constexpr float kProbabilityLaterMomentum = 1;     // factor
constexpr int kProbabilityLaterRadius = 4;         // cells
constexpr float kProbabilityLaterLambda = 9e-6f;   // colour^2
constexpr float kProbabilityLaterBeta = 0.007f;    // alpha^2
constexpr float kProbabilityLaterGamma = 1.3f;     // factor
constexpr float kProbabilityLaterContrast = 0.11f; // factor

// Both of these kinds.

/// Enlarging from one level to the next.
constexpr int kRoughDoublingRadius = 1;        // cells
constexpr float kRoughDoublingLambda = 3e-5f;  // colour^2
constexpr float kRoughDoublingBeta = 0.019f;   // alpha^2
constexpr float kRoughDoublingGamma = 0.2f;    // factor
constexpr float kRoughDoublingContrast = 0.2f; // factor

/// Enlarging from level 1 to the photo's size.
constexpr int kRoughLastDoublingRadius = 1;          // cells
constexpr float kRoughLastDoublingLambda = 6e-5f;    // colour^2
constexpr float kRoughLastDoublingBeta = 0.005f;     // alpha^2
constexpr float kRoughLastDoublingGamma = 0.3f;      // factor
constexpr float kRoughLastDoublingContrast = 0.045f; // factor

// MASK_TRIMAP (trimap.cpp).

/// The coarsest level has at least this many cells along the photo's longer side.
constexpr int kTrimapFewestCells = 32; // cells

/// Steps at the photo's size. Each coarser level has twice as many, up to the second number, which the
/// coarsest always takes.
constexpr int kTrimapFinestSteps = 5; // count
constexpr int kTrimapMostSteps = 64;  // count

/// Every step. More contrast or gamma suits hard edges, but hardens fur and can settle on the wrong side.
constexpr float kTrimapMomentum = 0.85f;   // factor
constexpr int kTrimapRadius = 1;           // cells
constexpr float kTrimapLambda = 1e-6f;     // colour^2
constexpr float kTrimapBeta = 0.01f;       // alpha^2
constexpr float kTrimapGamma = 0.5f;       // factor
constexpr float kTrimapContrast = 0.0015f; // factor

// MASK_COVERAGE. The mask's means are enforced at every level, and partial pixels take up the difference.

/// The steps at the coarsest level.
constexpr int kCoverageFirstSteps = 3;          // count
constexpr float kCoverageFirstPull = 1.3f;      // factor
constexpr float kCoverageFirstMomentum = 0.6f;  // factor
constexpr int kCoverageFirstRadius = 3;         // cells
constexpr float kCoverageFirstLambda = 1.5e-6f; // colour^2
constexpr float kCoverageFirstBeta = 0.002f;    // alpha^2
constexpr float kCoverageFirstGamma = 1.8f;     // factor
constexpr float kCoverageFirstContrast = 0;     // factor

/// The steps at each finer level, down to level 1.
constexpr int kCoverageLaterSteps = 3;          // count
constexpr float kCoverageLaterPull = 1.3f;      // factor
constexpr float kCoverageLaterMomentum = 0.65f; // factor
constexpr int kCoverageLaterRadius = 2;         // cells
constexpr float kCoverageLaterLambda = 1e-6f;   // colour^2
constexpr float kCoverageLaterBeta = 7e-4f;     // alpha^2
constexpr float kCoverageLaterGamma = 0.55f;    // factor
constexpr float kCoverageLaterContrast = 0.01f; // factor

/// The steps at the photo's size.
constexpr int kCoverageLastSteps = 1;          // count
constexpr float kCoverageLastPull = 1.4f;      // factor
constexpr float kCoverageLastMomentum = 0;     // factor
constexpr int kCoverageLastRadius = 1;         // cells
constexpr float kCoverageLastLambda = 4e-5f;   // colour^2
constexpr float kCoverageLastBeta = 0.0025f;   // alpha^2
constexpr float kCoverageLastGamma = 0.35f;    // factor
constexpr float kCoverageLastContrast = 0.02f; // factor

/// Enlarging from one level to the next.
constexpr int kCoverageDoublingRadius = 1;       // cells
constexpr float kCoverageDoublingLambda = 1e-6f; // colour^2
constexpr float kCoverageDoublingBeta = 5e-4f;   // alpha^2
constexpr float kCoverageDoublingGamma = 0.75f;  // factor
constexpr float kCoverageDoublingContrast = 0;   // factor

/// Enlarging from level 1 to the photo's size.
constexpr int kCoverageLastDoublingRadius = 1;       // cells
constexpr float kCoverageLastDoublingLambda = 3e-6f; // colour^2
constexpr float kCoverageLastDoublingBeta = 7e-4f;   // alpha^2
constexpr float kCoverageLastDoublingGamma = 0.35f;  // factor
constexpr float kCoverageLastDoublingContrast = 0;   // factor

/// MatteRecipe::leastUncertainty. For the other kinds it is 1, so that a pull can move the edge.
constexpr float kCoverageLeastUncertainty = 0.01f; // alpha^2

// Blurred photos (sharpness.cpp).

/// A level is blurred if halving it makes its strong edges this much steeper. Halving doubles the slope of a
/// blurred edge, and multiplies that of a sharp photo by 1.0 to 1.45.
constexpr double kBlurredGrowth = 1.6; // factor

/// Enlarging through the blurred levels, whose detail is mostly noise.
constexpr int kBlurredRadius = 1;         // cells
constexpr float kBlurredLambda = 1e-3f;   // colour^2
constexpr float kBlurredBeta = 0.005f;    // alpha^2
constexpr float kBlurredGamma = 0;        // factor
constexpr float kBlurredContrast = 0.01f; // factor

// Grey and compressed photos (chroma.cpp, recipes.cpp).

/// A photo whose chroma stays below this is grey.
constexpr double kFaintestChroma = 0.01; // colour

/// In a grey photo, both sides of an edge often look alike. So windows are at most this large, and the pull
/// towards the mask is at least this strong, for binary and for soft masks.
constexpr int kGreyRadius = 2;        // cells
constexpr float kGreyBinaryPull = 1;  // factor
constexpr float kGreySoftPull = 0.4f; // factor

/// The chroma's detail over the luma's at level 1, divided by the same ratio at level 2. ChromaState::loss is
/// 0 at the first value and 1 at the second. Uncompressed photos have 0.6 to 1.1, a JPEG of quality 95 about
/// 0.45, and one of quality 75 about 0.25.
constexpr float kIntactChromaRatio = 0.65f; // factor
constexpr float kLostChromaRatio = 0.25f;   // factor

/// What a loss of 1 adds to each filter, so that the matte does not follow JPEG's ringing. At the photo's
/// size, where JPEG keeps no chroma, the third replaces the second.
constexpr float kJpegLambda = 3e-4f;             // colour^2
constexpr float kJpegChromaLambda = 3e-5f;       // colour^2
constexpr float kJpegFinestChromaLambda = 8e-3f; // colour^2
constexpr float kJpegContrast = 0.03f;           // factor

/// How much of the loss remains after each halving beyond level 1, as the ringing averages out.
constexpr float kJpegLossPerLevel = 0.15f; // share

// Estimating how far the mask's edge is off (reach.cpp).

/// The coarsest level that is tried has at least this many cells along the photo's longer side.
constexpr int kReachFewestCells = 20; // cells

/// The guided filter that tests whether the photo explains the mask's edge.
constexpr int kReachRadius = 2;       // cells
constexpr float kReachLambda = 1e-4f; // colour^2

/// A level fails if it leaves this much more of the edge unexplained than the best coarser level. A soft mask
/// gets more room, as its edge is wider than the photo's even where it is in the right place.
constexpr double kReachBinaryExcess = 0.22; // share
constexpr double kReachSoftExcess = 0.4;    // share

// Keeping the hair of a soft mask that looks like true coverage (reach.cpp, alpha.cpp).

/// The guided filter that tests the mask.
constexpr int kLikenessRadius = 1;       // cells
constexpr float kLikenessLambda = 1e-5f; // colour^2

/// A mask with more of its edge unexplained is not coverage. True coverage leaves 0.01 to 0.06, and about as
/// much on cells of twice the size. An edge that is blurred, or a quarter of a cell off, leaves about 0.07,
/// and half of that on the larger cells.
constexpr double kLikenessMostUnexplained = 0.06; // share

/// The likeness is 1 at the first and 0 at the second value of this ratio: the unexplained share on the
/// mask's cells, over that on the larger cells plus kLikenessFloor.
constexpr double kLikenessFullRatio = 0.8;  // factor
constexpr double kLikenessZeroRatio = 1.15; // factor
constexpr double kLikenessFloor = 0.01;     // share

/// The weight of the MASK_COVERAGE matte in the result, at a likeness of 1.
constexpr float kMostCoverageWeight = 0.8f; // share

/// A network's output may stop this far short of 0 and 1. The mask is stretched to make up for it.
constexpr float kNetworkHaze = 0.02f; // alpha

// Guarding what the mask has right (guards.cpp).

/// A part or a gap is thin if a square of this radius does not fit into it.
constexpr int kThinRadius = 2; // cells

/// A hole is closed if it lies farther inside the mask than both of these.
constexpr double kHoleDepth = 0.6;    // reaches
constexpr double kLeastHoleDepth = 6; // pixels

/// A cell with less foreground than this holds a trace of background, so a hole near it may be real.
constexpr float kPureForeground = 0.94f; // share

/// How far from its edge a solid mask may change, in cells of twice the reach. Hair often extends beyond an
/// estimated reach, whereas a reach that the caller gives is kept more strictly.
constexpr int kGivenReachLeeway = 2;     // cells
constexpr int kEstimatedReachLeeway = 3; // cells

// Unmixing the edge (unmix.cpp).

/// The colours of each side are gathered in cells this far above the coarsest level, and then blurred by a
/// Gaussian of this deviation.
constexpr int kUnmixLevelsAbove = 3; // levels
constexpr double kUnmixBlur = 1.2;   // cells

/// Variances that the gathered colours lack: that of single pixels, and that of chroma at a loss of 1.
constexpr float kUnmixPixelVariance = 3e-4f;      // colour^2
constexpr float kUnmixLostChromaVariance = 1e-3f; // colour^2

/// How much of the other side's covariance is added to a side's own.
constexpr float kUnmixOtherSideShare = 0.04f; // share

/// The squared Mahalanobis distance between the two sides at which the unmixed alpha gets half its weight.
constexpr float kUnmixHalfSeparation = 18; // variances

/// The most that a pixel moves towards its unmixed alpha. It is divided by 1 + kUnmixJpegDamping * loss.
constexpr float kUnmixPull = 0.8f;        // share
constexpr float kUnmixJpegDamping = 1.5f; // factor

/// The pull is halved where the mean alpha nearby gives this alpha (1 - alpha).
constexpr float kUnmixFaintestEdge = 0.007f; // alpha^2

// Steadying video (steady.cpp).

/// Motion and change are measured at the last level with this many cells along the longer side, or at
/// level 1.
constexpr int kSteadyFewestCells = 400; // cells

/// The most weight of the earlier mattes: where the new one is partial, and where it is clear or opaque.
constexpr float kSteadyMemory = 0.9f;      // share
constexpr float kSteadySolidMemory = 0.5f; // share

/// That weight is halved where the squared change of colour, times the mattes' difference plus the second
/// number, reaches the first.
constexpr float kSteadyTolerance = 2e-3f; // colour^2
constexpr float kSteadyLeastHarm = 0.1f;  // alpha

/// Each frame, the earlier mattes lose this much of their difference from the new one.
constexpr float kSteadyTrace = 0.002f; // alpha

/// It is a cut if the squared change of colour exceeds the first number in this share of the cells around the
/// subject's edge.
constexpr float kSteadyCutChange = 4e-3f; // colour^2
constexpr double kSteadyCutShare = 0.7;   // share

// Estimating the foreground's colours (layers.cpp).

/// The weight of the next coarser level's colours, where a cell's own pixels together have a weight of 1.
constexpr float kLayerLean = 0.01f; // factor

} // namespace cv::epgif::refine
