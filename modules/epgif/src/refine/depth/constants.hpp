// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The fitted constants of depth. The vector kernels include this file, so it holds plain data only.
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

// Choosing the working units (units.cpp).

/// A value is not of the scene's body if it lies this far beyond a quartile.
constexpr double kUnitsFence = 8; // interquartile ranges

/// Beyond this distance from the body's middle, values are compressed.
constexpr double kUnitsLinearReach = 16; // depth

/// A body with more noise than this is little but one flat surface, so its range is widened.
constexpr double kUnitsFlatNoise = 0.025; // depth

// Telling how the map was sampled (sampling.cpp).

/// A map with more valid pixels than this is dense, however they are scattered.
constexpr double kDenseShare = 0.4; // share

/// A small map with more noise than this is taken for means, as the noise hides how its jumps were sampled.
/// Jumps of more than 1 allow as many times more.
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
constexpr double kRegistrationLeastContrast = 0.004;        // share
constexpr double kRegistrationLeastContrastInHoles = 0.015; // share

/// For the same reason, the photo is faded less where measurements are farther apart than this.
constexpr double kRegistrationWideGap = 8; // pixels

// Filling from the nearest measurement along the colours (nearest.cpp, fill.cpp).

/// What a path pays for each cell of its length, beside the changes of luma on its way.
constexpr float kPathLengthCost = 0.004f; // colour

/// The cost of a change of chroma over that of luma, which shading also changes. Registration uses it too.
constexpr float kPathChromaCost = 2.3f; // factor

/// Sweeps go on while they make some path cheaper by the first, up to the second.
constexpr float kPathLeastGain = 0.1f; // colour
constexpr int kPathMostSweeps = 16;    // count

/// Differences larger than kLeastJump plus this are left out of a slope.
constexpr float kSlopeJumpNoise = 4; // noise

/// A slope that is measured from fewer differences than this is shrunk towards 0.
constexpr float kSlopeFullEvidence = 8; // count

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

// The window filters (windows.cpp). ColorScale, Tolerance and Support are the fields of a WindowRecipe.

/// The weight of a squared difference of chroma, over that of luma.
constexpr float kWindowChromaWeight = 5; // factor

/// The mean follows a slope as far as it rises by more than this from a window's centre to its side.
constexpr float kWindowLeastRise = 0.5f; // tolerances

/// An outvoted pixel takes the mean of the taps that lie around the median within this span.
constexpr float kWindowSurface = 1; // tolerances

// Denoising (denoise.cpp).

/// The weight of a filled hole in the first pass. A measured pixel weighs up to 1 more.
constexpr float kDenoiseFillWeight = 0.04f; // factor

/// A fill is smoothed as if it had at least this noise, which evens out the seams between its patches.
constexpr float kDenoiseFillNoise = 0.002f; // depth

/// The most that a measurement moves in all. What stands out farther is the scene's own detail.
constexpr float kDenoiseFarthest = 5; // noise

/// The first pass leans on the photo, as the depths are still too noisy to tell two surfaces apart.
constexpr float kDenoiseFirstColorScale = 0.05f; // colour

/// The last pass is the widest, and meets little noise.
constexpr float kDenoiseTolerance = 4.5f;     // noise
constexpr float kDenoiseLastTolerance = 1.4f; // noise

/// A small map starts with the steep filter, which moves a measurement by at most the third.
constexpr float kDenoiseSmallLambda = 1.1e-5f; // colour^2
constexpr float kDenoiseSmallBeta = 1.2f;      // noise^2
constexpr float kDenoiseSmallFarthest = 1.4f;  // noise

/// Its window passes.
constexpr float kDenoiseSmallColorScale = 0.13f; // colour
constexpr float kDenoiseSmallTolerance = 1.85f;  // noise

// Outvoting wrong values (votes.cpp).

/// Here a jump is larger than kLeastJump plus this.
constexpr float kVoteJumpNoise = 3; // noise

/// An outlier has the support of at most 4 of the 25 taps, its own included; or of 2 in a small or sparse
/// map, where true things are small too.
constexpr float kOutlierSupport = 0.18f;      // share
constexpr float kOutlierSparseSupport = 0.1f; // share

/// The wide passes that snap a map to the photo, and the last one, whose taps are neighbours.
constexpr float kSnapColorScale = 0.15f;    // colour
constexpr float kSnapTolerance = 1.2f;      // jumps
constexpr float kSnapLastColorScale = 0.4f; // colour
constexpr float kSnapLastTolerance = 0.5f;  // jumps

/// The reach with which a real map is snapped after it has been enlarged.
constexpr double kRaggedReach = 0.3; // pixels of the map

/// The pass that straightens the jumps in filled holes.
constexpr float kStraightenColorScale = 0.3f; // colour

// Filling shadows (shadows.cpp).

/// The widest shadow, over the map's width.
constexpr double kShadowWidest = 0.125; // share

/// A sensor's shadows are measured at jumps larger than the first. Other holes lengthen some of them, so the
/// quantile that is taken, the second, is below the median.
constexpr float kShadowLeastJump = 0.06f; // depth
constexpr double kShadowQuantile = 0.35;  // share

/// The weight of a filled shadow, where a sure measurement has 1.
constexpr float kShadowWeight = 0.8f; // share

// A matcher's disparity (sources.cpp).

/// The step of the median that finds its mismatches. It is then snapped to the photo with half that reach.
constexpr int kStereoReach = 7; // pixels

/// A match with less confidence is dropped.
constexpr float kStereoLeastConfidence = 0.1f; // share

/// The weight, in snapping, of a filled hole that is no shadow.
constexpr float kStereoFillWeight = 0.1f; // share

/// The least tolerance with which it is smoothed. Neighbouring matches share their errors, which hides those
/// from the estimate of the noise.
constexpr float kStereoLeastTolerance = 0.04f; // depth

// Measuring a network's estimate (softness.cpp).

/// An enlargement is sought up to this factor.
constexpr int kEnlargedMostFactor = 32; // factor

/// A peak that may show an enlargement is this much higher than the mean around it.
constexpr float kEnlargedLeastPeak = 2.3f; // factor

/// When it is enlarged again, the small map may leave the first as its RMS error, beside that of rounding;
/// and the second of the error that one more pixel on a side would leave.
constexpr double kEnlargedMostError = 0.002; // depth
constexpr double kEnlargedErrorShare = 0.7;  // share

/// The blur is the median over this much of the jumps, the steepest.
constexpr double kBlurSteepestShare = 0.3; // share

/// What is blurred by more than this much of the map's longer side is a slope.
constexpr float kBlurMostShare = 0.02f; // share

/// What the measurement itself adds to the variance of a jump's slope.
constexpr float kBlurOwnVariance = 0.6f; // pixels^2

// Undoing its blur and its rounding (network.cpp).

/// Maps of true cell means have about the first blur, and at most the second.
constexpr double kNetworkMeansBlur = 0.55; // pixels
constexpr double kNetworkSharpBlur = 0.75; // pixels

/// The side of the cells whose means are believed. Below the second, resampling would blur more than it
/// helps.
constexpr double kNetworkCellPerBlur = 1.5; // factor
constexpr double kNetworkLeastCell = 1.7;   // pixels

/// The rounds of the deconvolution, and the radius of the values that bound each result.
constexpr int kDeblurRounds = 8; // count
constexpr int kDeblurRadius = 4; // cells

/// Each round ends with a window mean of this tolerance. A network's blur is no true Gaussian, so the
/// deconvolution alone leaves ripples.
constexpr float kDeblurTolerance = 0.045f; // depth

/// Terraces are smoothed in full where the cells differ from their local mean by at most this, and not at all
/// from twice this.
constexpr float kTerraceMostBulge = 0.5f; // quanta

/// They are smoothed with steps of 1, 3, 9 and so on, up to this.
constexpr int kTerraceLongestStep = 9; // cells

/// The tolerance of those passes.
constexpr float kTerraceTolerance = 5; // quanta

// Steadying a video (steady.cpp).

/// The most that the earlier frames weigh.
constexpr float kDepthMemory = 0.85f; // share

/// A cell has changed if its colour differs by this many times the lower quartile of all cells' differences,
/// within the two bounds.
constexpr float kChangeOverQuartile = 2; // factor
constexpr float kLeastChange = 0.02f;    // colour
constexpr float kMostChange = 0.1f;      // colour

/// A pixel is averaged with its past if it moved by less than this.
constexpr float kJitterTolerance = 8; // mean differences between frames

/// A jump may flicker by this much.
constexpr int kFlickerRadius = 2; // pixels

/// A flickering pixel that has just changed its surface counts as having been there this long.
constexpr float kFlickerFreshSupport = 3; // frames

// Sharpening jumps (jumps.cpp).

/// A difference belongs to a jump if it exceeds this much of the jump's largest difference.
constexpr float kJumpSteepShare = 0.1f; // share

/// So does a smaller one, if the next difference outwards is below this much of it: the jump is fading out.
constexpr float kJumpFadingShare = 0.4f; // share

/// The most differences on either side of the largest: in a result, and in a small map of means.
constexpr int kJumpLongestFlank = 5;        // pixels
constexpr int kJumpLongestFlankInMeans = 1; // cells

} // namespace cv::epgif::refine
