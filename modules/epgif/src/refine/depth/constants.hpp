// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The fitted constants of refineDepth(). The vector kernels include this file, so it holds plain data only.
//
// The tuner (doc/tuning.md) reads and rewrites this file, so keep each constant on a line of its own, as
// `constexpr TYPE kName = NUMBER; // unit`. Do not use one where C++ needs a constant expression: the tuner
// compiles them as variables.
//
// Units: "colour" is 1 from black to white, "depth" is 1 over the span of the map (units.hpp), "noise" is the
// standard deviation of the map's noise, and "cells" are the pixels of the pyramid level at hand. A "share"
// is from 0 to 1, and a "factor" has no unit.
//
// Steps and Pull are the fields of a DepthStage (from_means.cpp). Radius, Lambda, Beta and Gamma are those of
// a SteepRecipe (kernels/steep_rows.hpp).
namespace cv::epgif::refine {

/// A smaller difference between neighbours is a slope, and a larger one a jump between two surfaces.
constexpr float kLeastJump = 0.03f; // depth

/// SteepRecipe::leastVariance of every step.
constexpr float kDepthLeastVariance = 1e-3f; // depth^2

/// A step's Lambda over that of its chroma. Shading is mostly in the luma, so chroma counts for more.
constexpr float kLumaOverChromaLambda = 10; // factor

// Telling how the map was sampled (sampling.cpp).

/// A map with more valid pixels than this is dense, however they are scattered.
constexpr double kDenseShare = 0.4; // share

/// A small map with more noise than this is taken for means, as the noise hides how its jumps were sampled.
constexpr float kSamplingMostNoise = 0.015f; // depth

/// Only jumps larger than the sum of these two are judged.
constexpr float kSamplingLeastJump = 0.06f; // depth
constexpr float kSamplingJumpNoise = 8;     // noise

/// A jump is mixed if a step beside it continues it by this much of its size.
constexpr float kSamplingMixedStep = 0.12f; // share

/// A map holds points if the share of mixed jumps is below both the first times the factor of enlargement,
/// and the second. Means mix 5 to 7 jumps in 10 at a factor of 2, and 6 to 9 from a factor of 4 on. Points
/// mix up to 3 and up to 5.
constexpr double kSamplingMixedPerFactor = 0.18; // share
constexpr double kSamplingMostMixed = 0.55;      // share

// Estimating the noise (noise.cpp).

/// The side of a block in a sparse map, chosen so that most blocks hold the 16 measurements of a fit.
constexpr double kNoiseBlockSide = 4.5; // distances between measurements

/// The estimate is at most this many times the noise that the differences between neighbours imply.
constexpr double kNoiseLimitFactor = 2; // factor

/// In a full-size dense map that limit is at least this. A sensor's quantisation makes neighbours equal.
constexpr double kNoiseLeastLimit = 0.005; // depth

// Measuring how well the photo is registered with the map (registration.cpp).

/// The side of the cells from which one measurement each is compared.
constexpr double kRegistrationCell = 0.8; // distances between measurements

/// Only jumps larger than kLeastJump plus the first are judged. A jump weighs its size, up to the second.
constexpr float kRegistrationJumpNoise = 5;       // noise
constexpr float kRegistrationHeaviestJump = 0.2f; // depth

/// The weight of the presumption that the photo agrees, which a few jumps cannot outweigh.
constexpr double kRegistrationPrior = 0.2; // depth

/// Colours that differ by less than this say little about which surface a pixel is on.
constexpr double kRegistrationLikeColors = 0.016; // colour

/// The photo counts in full at the first agreement, and least at the second. Registered maps have 0.45 to
/// 0.9, and edges that are 3 pixels off leave -0.3 to 0.5.
constexpr double kRegistrationFullAgreement = 0.4; // share
constexpr double kRegistrationNoAgreement = 0.1;   // share

/// Points are placed at their cells' corners if the agreement there beats that at the centres by this much.
constexpr double kRegistrationCornerMargin = 0.03; // share

/// The least contrast that the photo is faded to: in general, and for a full-size map with holes. A hole may
/// be far wider than the photo is off, and the colours then still help.
constexpr double kRegistrationLeastContrast = 0.004;       // share
constexpr double kRegistrationLeastContrastInHoles = 0.06; // share

/// For the same reason, the photo is faded less where measurements are farther apart than this.
constexpr double kRegistrationWideGap = 8; // pixels

// Filling from the nearest measurement along the colours (nearest.cpp, fill.cpp).

/// What a path pays for each cell of its length, beside the changes of luma on its way.
constexpr float kPathLengthCost = 0.004f; // colour

/// The cost of a change of chroma over that of luma, which shading also changes. Registration uses it too.
constexpr float kPathChromaCost = 2.3f; // factor

/// Differences larger than kLeastJump plus this are left out of a slope.
constexpr float kSlopeJumpNoise = 4; // noise

/// A slope that is measured from fewer differences than this is shrunk towards 0.
constexpr float kSlopeFullEvidence = 16; // count

/// A slope is continued into a hole for the map's longer side over the first, and at least for the second.
/// Farther on, its error outgrows its use.
constexpr float kSlopeReachDivisor = 25; // factor
constexpr float kSlopeLeastReach = 24;   // pixels

// Enlarging a map of means (from_means.cpp). A pull is above 1, as the filter takes part of it back.

/// The steps at the coarsest level, which find the edges in the colours.
constexpr int kMeansFirstSteps = 3;          // count
constexpr float kMeansFirstPull = 1.8f;      // factor
constexpr int kMeansFirstRadius = 2;         // cells
constexpr float kMeansFirstLambda = 1.5e-6f; // colour^2
constexpr float kMeansFirstBeta = 2e-4f;     // depth^2
constexpr float kMeansFirstGamma = 1.7f;     // factor

/// The steps at each finer level down to level 1, which mostly smooth and steepen.
constexpr int kMeansLaterSteps = 2;          // count
constexpr float kMeansLaterPull = 1.7f;      // factor
constexpr int kMeansLaterRadius = 2;         // cells
constexpr float kMeansLaterLambda = 0.0012f; // colour^2
constexpr float kMeansLaterBeta = 3e-4f;     // depth^2
constexpr float kMeansLaterGamma = 0.4f;     // factor

/// The steps at the photo's size, if that is the only level.
constexpr int kMeansOnlySteps = 2;        // count
constexpr float kMeansOnlyPull = 1.3f;    // factor
constexpr int kMeansOnlyRadius = 1;       // cells
constexpr float kMeansOnlyLambda = 0.04f; // colour^2
constexpr float kMeansOnlyBeta = 0.0015f; // depth^2
constexpr float kMeansOnlyGamma = 2.4f;   // factor

/// The steps at the photo's size, if level 1 was the coarsest.
constexpr int kMeansLastSteps = 1;       // count
constexpr float kMeansLastPull = 2;      // factor
constexpr int kMeansLastRadius = 2;      // cells
constexpr float kMeansLastLambda = 0.1f; // colour^2
constexpr float kMeansLastBeta = 0.002f; // depth^2
constexpr float kMeansLastGamma = 1.8f;  // factor

/// Otherwise one step enlarges level 1 to the photo's size, which is as good there and faster.
constexpr float kMeansDoublingPull = 2.8f;    // factor
constexpr int kMeansDoublingRadius = 1;       // cells
constexpr float kMeansDoublingLambda = 0.1f;  // colour^2
constexpr float kMeansDoublingBeta = 0.0025f; // depth^2
constexpr float kMeansDoublingGamma = 2;      // factor

/// The noise at which a step's pull is halved, and what noise adds to its beta.
constexpr float kMeansHalvingNoise = 0.045f; // depth
constexpr float kMeansNoiseBeta = 0.5f;      // noise^2

/// The pull that follows the last step, and the noise at which it is halved.
constexpr float kMeansFinalPull = 1.1f;           // factor
constexpr float kMeansFinalHalvingNoise = 0.011f; // depth

/// Before a step, a pixel moves away from the middle of its 3x3 values by this much of its distance.
constexpr float kMeansNarrowing = 0.2f; // factor

/// Added to the range of the 3x3 values, which is a pixel's uncertainty, so that flat areas are pulled too.
constexpr float kMeansLeastUncertainty = 0.002f; // depth

/// The margin of keepOnSurfaces(). It is wide, as thin things show only in cells that straddle a jump.
constexpr float kMeansSurfaceMargin = 4; // factor

// Completing a map of points (from_points.cpp).

/// The fill is made at the coarsest level at which the points are at least this far apart.
constexpr double kPointsFillSpacing = 4.5; // cells

/// A fill of points closer than the first is smoothed at the photo's size alone. Otherwise smoothing starts
/// at the level at which they are about the second apart.
constexpr double kPointsFineSpacing = 4.8;   // pixels
constexpr double kPointsCoarsestSpacing = 4; // cells

/// A map with more noise is always smoothed at a coarser level too, and gets a second step there.
constexpr float kPointsVisibleNoise = 0.005f; // depth

/// If the photo is faded below this contrast, the fill's edges are jagged, and a median filter evens them.
constexpr double kPointsFaintContrast = 0.1; // share

/// Smoothing the fill at the coarsest level.
constexpr int kPointsFirstRadius = 2;       // cells
constexpr float kPointsFirstLambda = 4e-6f; // colour^2
constexpr float kPointsFirstBeta = 4e-4f;   // depth^2
constexpr float kPointsFirstGamma = 1.25f;  // factor

/// Smoothing it at each finer level down to level 1.
constexpr int kPointsLaterRadius = 2;        // cells
constexpr float kPointsLaterLambda = 0.012f; // colour^2
constexpr float kPointsLaterBeta = 2e-4f;    // depth^2
constexpr float kPointsLaterGamma = 3;       // factor

/// Smoothing it at the photo's size.
constexpr int kPointsLastRadius = 1;       // cells
constexpr float kPointsLastLambda = 0.04f; // colour^2
constexpr float kPointsLastBeta = 3e-4f;   // depth^2
constexpr float kPointsLastGamma = 3.8f;   // factor

/// What noise adds to the beta of each of these.
constexpr float kPointsNoiseBeta = 0.25f; // noise^2

/// The pull of a measurement on its own pixel. It is divided by 1 + kPointsPullDamping * noise.
constexpr float kPointsPull = 1.27f;     // factor
constexpr float kPointsPullDamping = 28; // 1 / depth

/// Between close points, a filled pixel weighs the first plus the second times the noise. A measured pixel
/// weighs up to 1 more.
constexpr float kPointsFillWeight = 0.09f;      // factor
constexpr float kPointsFillWeightPerNoise = 22; // 1 / depth

/// The margin of keepOnSurfaces().
constexpr float kPointsSurfaceMargin = 0.5f; // factor

// Denoising (denoise.cpp): one pass guided by the photo, and then two guided by the estimate so far and the
// photo. In those two, Lambda is that of the estimate, and ColorLambda that of the photo.

/// As a guide, the estimate is scaled so that the map's noise has this deviation.
constexpr float kDenoiseGuideNoise = 0.002f; // colour

/// The weight of a filled hole. A measured pixel weighs up to 1 more.
constexpr float kDenoiseFillWeight = 0.01f; // factor

/// The most that a measurement moves in all. What stands out farther is the scene's own detail.
constexpr float kDenoiseFarthest = 5; // noise

/// A map of the photo's size: the first pass.
constexpr int kDenoiseFullFirstRadius = 1;              // cells
constexpr float kDenoiseFullFirstLambda = 0.2f;         // colour^2
constexpr float kDenoiseFullFirstChromaLambda = 0.016f; // colour^2
constexpr float kDenoiseFullFirstBeta = 1.4f;           // noise^2

/// Its second pass.
constexpr int kDenoiseFullSecondRadius = 4;             // cells
constexpr float kDenoiseFullSecondLambda = 1e-6f;       // colour^2
constexpr float kDenoiseFullSecondColorLambda = 0.004f; // colour^2 / depth, times the noise's deviation
constexpr float kDenoiseFullSecondBeta = 0.008f;        // noise^2

/// Its third pass.
constexpr int kDenoiseFullThirdRadius = 4;        // cells
constexpr float kDenoiseFullThirdLambda = 1e-6f;  // colour^2
constexpr float kDenoiseFullThirdColorLambda = 2; // colour^2 / depth, times the noise's deviation
constexpr float kDenoiseFullThirdBeta = 0.06f;    // noise^2

/// The most that its first pass moves a measurement, and how much of what two passes have removed goes back
/// in before the third.
constexpr float kDenoiseFullFirstFarthest = 2.5f; // noise
constexpr float kDenoiseFullFeedback = 0.5f;      // share

/// A small map, before it is enlarged: the first pass.
constexpr int kDenoiseSmallFirstRadius = 1;             // cells
constexpr float kDenoiseSmallFirstLambda = 1.5e-5f;     // colour^2
constexpr float kDenoiseSmallFirstChromaLambda = 1e-6f; // colour^2
constexpr float kDenoiseSmallFirstBeta = 1.4f;          // noise^2
constexpr float kDenoiseSmallFirstGamma = 0.2f;         // factor

/// Its second pass.
constexpr int kDenoiseSmallSecondRadius = 1;        // cells
constexpr float kDenoiseSmallSecondLambda = 8e-6f;  // colour^2
constexpr float kDenoiseSmallSecondColorLambda = 7; // colour^2 / depth, times the noise's deviation
constexpr float kDenoiseSmallSecondBeta = 1.4f;     // noise^2
constexpr float kDenoiseSmallSecondGamma = 2;       // factor

/// Its third pass.
constexpr int kDenoiseSmallThirdRadius = 1;           // cells
constexpr float kDenoiseSmallThirdLambda = 4e-6f;     // colour^2
constexpr float kDenoiseSmallThirdColorLambda = 3.5f; // colour^2 / depth, times the noise's deviation
constexpr float kDenoiseSmallThirdBeta = 0.9f;        // noise^2

/// The most that its first pass moves a measurement. Nothing goes back in.
constexpr float kDenoiseSmallFirstFarthest = 1.1f; // noise

// Sharpening jumps (jumps.cpp).

/// A difference belongs to a jump if it exceeds this much of the jump's largest difference.
constexpr float kJumpSteepShare = 0.1f; // share

/// So does a smaller one, if the next difference outwards is below this much of it: the jump is fading out.
constexpr float kJumpFadingShare = 0.4f; // share

/// The most differences on either side of the largest: in a result, and in a small map of means.
constexpr int kJumpLongestFlank = 5;        // pixels
constexpr int kJumpLongestFlankInMeans = 1; // cells

} // namespace cv::epgif::refine
