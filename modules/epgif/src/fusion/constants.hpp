// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Every fitted or tuned constant of exposure fusion. Those of the default method were fitted on every second
// test sequence (doc/fusion.md). A constant from a paper stands beside its equation, or in preset.cpp.
//
// Unless another unit is given, luma and colours run from 0 (black) to 1 (white), coverage from 0
// (transparent) to 1 (opaque), and pixels are those of the pyramid level at hand.
namespace cv::epgif::fusion {

// Input (frame.cpp).

/// How far values may lie outside the range, as a multiple of the range. Resampling and colour conversion
/// overshoot a little; anything further out means that the range is wrong.
constexpr double kRangeTolerance = 1;

// Weights (preset.cpp, weights.cpp).

/// Default method: added to the contrast, in luma, so that exposedness decides in flat areas.
constexpr float kDefaultContrastFloor = 1e-3f;
/// Default method: the weight falls to almost nothing over this much luma below white.
constexpr float kDefaultClippingWidth = 0.05f;
/// Default method: a frame's weights are multiplied by its mean luma to this power.
constexpr double kDefaultBrightnessPower = 2;
/// Default method: lambda of the EPGIF that smooths the weights, in luma squared.
constexpr double kDefaultFilterLambda = 0.02;
/// The fraction of its weight that a white pixel keeps, under a rule with a clipping width.
constexpr float kClippedWeight = 1e-3f;
/// The saturation assumed for a grey frame. At 0, the published rules would only average grey frames.
constexpr float kGreyFrameSaturation = 0.1f;

// Transparency (weights.cpp, frame_pyramids.cpp).

/// The fraction of its weight that a pixel keeps if it touches a transparent one.
constexpr float kHoleRimWeight = 1e-6f;
/// The coverage from which a pixel of a coarse level keeps its full weight. At 1, the thin transparent border
/// that alignment leaves would shift the balance of the frames over a wide area.
constexpr float kFullWeightCoverage = 0.5f;

// Headroom (headroom.cpp). Margins, widths and the gain apply in full where the spread is 1.

/// The difference in luma between the brightest and the darkest frame at which the spread reaches 1.
constexpr float kFullSpread = 0.55f;
/// The margin kept below white, in luma: so much for each level, since a coarser level has more detail still
/// to be added, up to a limit.
constexpr float kWhiteMarginPerLevel = 0.045f, kMostWhiteMargin = 0.25f;
/// The margin kept above black at every level, in luma.
constexpr float kBlackMargin = 0.04f;
/// The number of levels that the margin per level suits. Deeper pyramids number their levels as if they had
/// this many, or large frames would come out darker than small ones.
constexpr int kNominalLevels = 8;
/// A level is shifted by the largest excess over the margin within this radius, in pixels.
constexpr int kExcessRadius = 3;
/// The shift is smoothed by going this many levels up the pyramid and down again.
constexpr int kShiftSmoothingLevels = 3;
/// How far below white and above black the final tone curve begins to bend, in luma.
constexpr float kShoulderWidth = 0.11f, kToeWidth = 0.09f;
/// The fraction by which fine detail is amplified, and the number of finest levels that count as fine.
constexpr float kDetailGain = 0.055f;
constexpr int kDetailGainLevels = 3;

// Hues (hues.cpp).

/// A frame's hue is trusted while its largest channel is below the first value, and not at all from the
/// second: cameras compress a channel before they clip it.
constexpr float kHueTrustedBelow = 0.75f, kHueClippedFrom = 0.98f;
/// The relative weight of a clipped hue. It matters only where every frame clips.
constexpr float kClippedHueWeight = 1e-4f;
/// Chroma is scaled by (fused luma / true luma) to this power. At 1, a brightened dark frame looks garish.
constexpr float kChromaPower = 0.7f;
/// The fusion keeps its own amount of chroma while that lies between these multiples of the true chroma.
/// Closer bounds would draw a contour where another frame takes over.
constexpr float kLeastChromaRatio = 0.7f, kMostChromaRatio = 2.5f;
/// The correction fades out between these values of (red - blue) / red. Viewers expect a bright flame to be
/// yellow, and its true hue looks salmon.
constexpr float kWarmFrom = 0.2f, kWarmTo = 1;
/// In luma. Added to both sides of a ratio, so that noise does not dominate near black.
constexpr float kLumaNoise = 0.02f;

// Areas that one frame alone covers (lone_frames.cpp).

/// The areas are found on the finest level, from level 1, whose shorter side has at most this many pixels.
constexpr int kLoneLevelSide = 128;
/// As fractions of the shorter side: the least width of an area, and the distance outside it over which the
/// correction fades.
constexpr double kLoneAreaWidth = 0.1, kLoneFadeDistance = 0.3;
/// A frame is alone where the other frames' total coverage is below this fraction of its own. The second
/// value holds one pixel further out, where reduction has blurred the edge of the coverage.
constexpr double kLoneOthersCoverage = 0.1, kLoneOthersCoverageAtEdge = 0.5;

// Deghosting (ghosts/). Grey levels run from 0 to 255, and radii are in pixels of a thumbnail.

/// Most pixels in a thumbnail. A 12 MP frame is then compared at a quarter of its width.
constexpr int kMostThumbnailPixels = 800'000;
/// The coverage above which a pixel of a thumbnail counts as visible.
constexpr double kThumbnailCoverage = 0.5;
/// From this level on a channel counts as clipped: noise and JPEG scatter white over several levels.
constexpr int kClippedFrom = 248;
/// Two exposures show the same thing where their detail correlates by more than this.
constexpr double kSameDetail = 0.7;
/// Gaussian deviations: of the window in which the residual is judged, one level above the thumbnail, and of
/// the smoothing that takes the finest noise out of a variance.
constexpr double kWindowSigma = 1.4, kNoiseSigma = 0.7;
/// Slack is how many levels a prediction may be off. It grows from 0, where the largest channel is at the
/// first value, to the second value at white.
constexpr double kSlackFrom = 200, kSlackAtWhite = 20;
/// The most that a measure of the residual reaches in a still scene. It grows with the window's deviation,
/// because edges shift a little.
struct StillLimit
{
    float levels, perContrast;
};
constexpr StillLimit kStillBrightness{11, 0.5f}, kStillTint{12, 0.1f}, kStillTexture{4, 0.75f};
/// Cameras mix the channels of vivid colours. So the limit of brightness grows with the span of the channels,
/// and that of tint with the tint that this colour has all over the frame.
constexpr double kStillPerChroma = 0.2, kStillPerUsualTint = 2;
/// Colours count as the same if each channel is in the same of this many bins.
constexpr int kColorBins = 6;
/// Hysteresis: a ghost needs a pixel above a limit, and takes in all connected pixels above this fraction of
/// one.
constexpr double kWeakMismatch = 0.55;
/// The mask of moved pixels is closed by the first radius, and then dilated by the second.
constexpr int kGhostClosingRadius = 3, kGhostMarginRadius = 3;
/// The fraction of its weight on level 0 that a frame keeps under enlarged paint.
constexpr float kPaintWeight = 1e-3f;

} // namespace cv::epgif::fusion
