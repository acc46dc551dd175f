// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Every tuned constant of enhancePhoto(). doc/enhance.md says on which photos they were chosen.
//
// Luma runs from 0 (black) to 1 (white). A *band* is a level of a Laplacian pyramid, and its *energy* is the
// local mean of its square.
namespace cv::epgif::photo {

/// One grey level of an 8-bit picture, whatever the depth at hand.
constexpr float kGreyLevel = 1.f / 255;

// The split into base and detail (detail.cpp).

/// EPGIF's radius, in pixels of the photo: this fraction of the shorter side, but no less than the least.
constexpr double kRadiusPerSide = 1.0 / 80, kLeastRadius = 6;
/// EPGIF runs on the finest level of the pyramid on which its radius is below this.
constexpr double kMostRadius = 9;
/// A large lambda takes all texture out of the base. A smaller beta would steepen soft edges in the base, and
/// so reverse them in the result; a larger one gives halos.
constexpr double kLambda = 10, kBeta = 0.004;
/// The bands of EPGIF's detail that are used. Coarser ones hold more halo than texture.
constexpr int kDetailBands = 3;
/// A band's energy is averaged this many levels above it.
constexpr int kEnergyLevels = 2;
/// A band passes from this multiple of the noise's energy on, which noise alone hardly ever reaches.
constexpr float kNoiseMargin = 2.1f;
/// The amplitude of a band below which nothing passes, or the steps of an 8-bit gradient would grow.
constexpr float kBanding = 0.25f * kGreyLevel;
/// On skin, a band of this amplitude passes by half. Pores and blotches lie below it, and eyes and hair
/// above.
constexpr float kSkinRestraint = 4 * kGreyLevel;
/// Between these shares of skin-coloured pixels, an area goes from no restraint to all of it.
constexpr float kSkinShareFrom = 0.4f, kSkinShareTo = 0.9f;

// Skin (photo_rows.cpp). The four values are where a trapezoid starts, reaches 1, leaves 1 and ends.

constexpr float kSkinSaturation[] = {0.08f, 0.18f, 0.65f, 0.8f}; ///< (red - blue) / red
constexpr float kSkinHue[] = {-0.1f, 0.1f, 0.5f, 0.65f};         ///< (green - blue) / (red - blue)

// Noise (noise.cpp).

/// The noise is measured at this many brightnesses, from black to white.
constexpr int kBrightnesses = 9;
/// An area is flat if its smoothed luma spans less than this over 3x3 pixels of the energy's level.
constexpr float kFlatSpan = 7 * kGreyLevel;
/// Within this of black or white, clipping has taken part of the noise away.
constexpr float kClipped = 2.5f * kGreyLevel;
/// The quantile of the flat areas' energies that is taken for noise. The rest may hold faint texture.
constexpr double kNoiseQuantile = 0.2;
/// An estimate counts by half if it rests on this share of the picture.
constexpr double kHalfTrustedShare = 0.02;
/// The most that noise can have of the energy of the next finer band: in band 1, and in coarser ones.
constexpr float kMostSecondBandRatio = 1.f / 8, kMostBandRatio = 0.9f;
/// But smoothed noise, which band 0 lacks, may have this amplitude in band 1.
constexpr float kMostSmoothedNoise = 2 * kGreyLevel;
/// A larger step between two pixels counts only this much as evidence of JPEG's blocks.
constexpr float kMostBlockStep = 6 * kGreyLevel;
/// The amplitude that JPEG's blocks and ringing have in band 0 and in the others, for a mean step of 1.
constexpr float kFineBlockNoise = 1.2f, kCoarseBlockNoise = 0.5f;

// The result (enhance_photo.cpp).

/// How many times the detail is added at a strength of 1. Part of most texture stays in the base or is held
/// back as noise, so this about doubles it.
constexpr float kDetailGain = 2;
/// The most that the detail changes a pixel's luma.
constexpr float kMostDetail = 0.25f;
/// The share of the way to black, or to the clipping of a channel, that one step may take a pixel. At a
/// half, not even rounding clips.
constexpr float kRoom = 0.5f;
/// At full strength, a deep shadow gains the first multiple of its luma, and a highlight loses the second
/// multiple of its distance from white. The tone curve's slope stays above 0.35.
constexpr float kShadowGain = 3, kHighlightGain = 1.5f;

} // namespace cv::epgif::photo
