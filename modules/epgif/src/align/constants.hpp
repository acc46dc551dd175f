// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <array>

// Every tuned constant of alignment. doc/fusion-results.md has the scores that they give.
//
// Unless a comment says otherwise, pixels are those of the pyramid level being compared. A match's weight is
// 1 for a corner or a spot, and costs and scores are sums of such weights.
namespace cv::epgif::align {

// Proxies and their pyramids (proxy.cpp, tones.cpp, levels.cpp).

/// Most pixels in the reduced image used for alignment. 1.5 MP gives sub-pixel accuracy on a 12 MP frame.
constexpr double kMostProxyPixels = 1.5e6;
/// In pixels. A proxy with a shorter side has too few patches to tell a motion from chance.
constexpr int kLeastProxySide = 24;
/// Most pixels that are sampled, on a regular grid, for a histogram.
constexpr double kHistogramSamples = 2e5;
/// A segment of the common tone curve ends once it spans this fraction of the pixels, or of the luma range.
/// Shorter segments would follow the quantisation steps of 8-bit data.
constexpr double kToneSegmentPixels = 1.0 / 16, kToneSegmentRange = 1.0 / 16;
/// The pyramid ends at a level of at most this many pixels, or before a side would fall below the second.
constexpr size_t kCoarsestPixels = 20000;
constexpr int kLeastLevelSide = 32;
/// The Gaussian blur of each level, in pixels. It damps noise and aliasing, and makes the image smooth enough
/// for gradients to predict a shift of about a pixel.
constexpr double kBlurSigma = 1;
/// A blurred pixel counts as hidden if less than this fraction of it comes from visible pixels.
constexpr double kLeastBlurredCoverage = 0.8;

// The coarse search (search.cpp).

/// Rotations are tried in this many steps each way, of this many radians. Half a step moves a corner of the
/// coarsest level by about a pixel.
constexpr int kRotationSteps = 8;
constexpr double kRotationStep = 1.5 * CV_PI / 180;
/// The longest shift that is tried, as a fraction of each side.
constexpr double kSearchRange = 0.3;
/// Window sides, in pixels: of the local mean that is subtracted, and of the contrast normalisation.
constexpr int kDetailWindow = 5, kContrastWindow = 11;
/// Added to the local energy before normalising, as a fraction of its mean, so that noise is not amplified.
constexpr double kFaintEnergy = 0.1;
/// How many correlation peaks are kept. A repeated pattern or a large moving object can give the highest.
constexpr size_t kSearchPeaks = 3;
/// In pixels: motions closer than this are the same peak.
constexpr double kPeakDistance = 4;

// Matching patches (matches.cpp).

/// A level is cut into about this many patches, unless their side would fall below the second, in pixels.
constexpr double kPatchesPerLevel = 800;
constexpr int kLeastPatchSide = 8;
/// A patch gives a match if its gradients correlate at least this well, and it has shifted by at most this
/// many pixels. Gradients cannot predict a longer shift.
constexpr double kMatchCorrelation = 0.4, kLongestMatchShift = 2.5;
/// The stricter limits within which a match agrees with the motion being tested.
constexpr double kAgreeingCorrelation = 0.7, kAgreeingShift = 0.7;
/// The largest standard deviation of an agreeing match in its best direction, in pixels. A vaguer patch, such
/// as one of a smooth glow, would agree with any motion.
constexpr double kMostAgreeingSigma = 0.5;
/// The least standard deviation of any match, in pixels. A change of exposure moves edges by about this much.
constexpr double kLeastMatchSigma = 0.1;
/// In pixels: the area over which the blur correlates noise, so that it counts as one sample.
constexpr double kNoiseArea = 12;
/// A patch counts half in Comparison::agreement at this fraction of a typical textured patch's gradient
/// energy.
constexpr double kHalfWeightEnergy = 0.05;
/// The weight of a match on a straight edge.
constexpr double kEdgeMatchWeight = 0.1;
/// Damping of the Lucas-Kanade step, as a fraction of the structure tensor's trace. It keeps a straight edge
/// from sliding along itself.
constexpr double kShiftDamping = 1e-3;

// Fitting a motion (models.cpp).

/// The error at which a match costs half as much as an outlier, in its standard deviations.
constexpr double kLossScale = 1.5;
/// Factors on kLossScale for the Gauss-Newton steps of two fits. The strict fit keeps to the inliers of the
/// initial guess. The graduated fit starts with a wide loss, so that it can leave them.
constexpr std::array<double, 3> kStrictScales{1, 1, 1};
constexpr std::array<double, 6> kGraduatedScales{8, 4, 2, 1, 1, 1};
/// The cost that each parameter of a model must save.
constexpr double kParameterCost = 0.25;
/// Each parameter beyond shift and rotation must also save this cost, and this fraction of the total.
/// Drifting clouds and the glow around lights mimic a zoom, and a few matches could distort the whole frame.
constexpr double kExtraParameterCost = 1, kExtraParameterFraction = 0.06;

// Choosing a pair's motion (pair.cpp, chain.cpp).

/// A motion is refined at most this many times on a level, or until it changes by less than this many pixels.
constexpr int kMostRefinements = 5;
constexpr double kConvergedDistance = 0.1;
/// In pixels: candidates closer than this are merged.
constexpr double kSameMotionDistance = 1;
/// A candidate is dropped below this fraction of the best score.
constexpr double kLeastCandidateScore = 0.5;
/// Simple motions come first. To win, a later candidate must lead by this many square roots of the best score
/// so far, which is more than chance would give: a round lamp fits any rotation.
constexpr double kClearLead = 1.5;
/// A motion is reliable if at least this many patches agree with it, and they are at least this fraction of
/// the textured patches or of all.
constexpr int kLeastAgreeingPatches = 3;
constexpr double kLeastAgreement = 0.3;
/// The camera counts as still if the unmoved patches have more than this fraction of the support of the moved
/// ones, which are then taken for clouds or the like. Only motions of at least the second value, in pixels,
/// are checked.
constexpr double kStillSupport = 0.5, kLeastStillCheckDistance = 0.5;
/// How many aligned frames, the nearest in exposure first, a frame is tried against.
constexpr int kMostAnchors = 3;

// Rounding (rounding.cpp). Distances are in pixels of the full frame.

/// A frame that has moved by less than this is left as it is.
constexpr double kStillDistance = 0.35;
/// Cameras on tripods tremble too. A whole stack is left as it is if every frame has moved by less than the
/// first distance, plus the second for each further pair between it and the reference, up to the third.
/// Errors add up along the chain, and the frames at its ends count least in a fusion.
constexpr double kTripodDistance = 0.45, kTripodDistancePerPair = 0.1, kMostTripodDistance = 0.6;
/// A motion this close to a shift by whole pixels is rounded to it.
constexpr double kWholeShiftDistance = 0.1;
/// All the motions are rounded if random shifts would come as close to whole pixels with less than this
/// probability. The frames are then most likely crops of a tripod's.
constexpr double kWholeShiftChance = 0.03;

} // namespace cv::epgif::align
