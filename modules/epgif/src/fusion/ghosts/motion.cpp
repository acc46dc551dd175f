// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Finds what moved. The *residual* is how far a frame lies outside its prediction. Single pixels of it are
// noisy, so it is judged over a small window, in three ways:
// - its mean finds an object of another brightness;
// - its *tint*, the span of its channels' means, finds one of another colour, which may be far fainter;
// - its deviation finds other texture of the same colour, and the double outlines that parallax leaves.
// Each is divided by what a still scene may show there, so that 1 is the threshold of all three.

#include "fusion/ghosts/motion.hpp"

#include "fusion/constants.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

using Planes = std::vector<Mat1f>;

Mat1f greatestOf(const Planes& planes)
{
    return cv::max(planes.front(), cv::max(planes[planes.size() / 2], planes.back()));
}

Mat1f leastOf(const Planes& planes)
{
    return cv::min(planes.front(), cv::min(planes[planes.size() / 2], planes.back()));
}

/// The mean over the window, one level up.
Mat1f windowMean(const PyramidOps& pyramid, const Mat1f& plane)
{
    Mat1f mean = pyramid.reduced(plane);
    GaussianBlur(mean, mean, {}, kWindowSigma);
    return mean;
}

/// Of the luma, without its finest noise.
Mat1f windowVariance(const PyramidOps& pyramid, const Planes& colors)
{
    Mat1f luma;
    GaussianBlur(Layer{{colors.begin(), colors.end()}}.wholeLuma(), luma, {}, kNoiseSigma);
    const Mat1f mean = windowMean(pyramid, luma);
    return cv::max(windowMean(pyramid, luma.mul(luma)) - mean.mul(mean), 0);
}

/// How many levels a colour may be off, because cameras bend all channels once one of them nears white.
Mat1b slackOf(const Planes& colors)
{
    Mat1b slack;
    constexpr double kPerLevel = kSlackAtWhite / (255 - kSlackFrom);
    greatestOf(colors).convertTo(slack, CV_8U, kPerLevel, -kSlackFrom * kPerLevel);
    return slack;
}

/// The values within the bounds that are nearest to `own`. Where the frame is transparent they are `own`.
Mat1f nearestWithin(const Mat1f& own, const LevelBounds& bounds, const Mat1b& covered)
{
    Mat1f nearest(own.size());
    const auto clamped = [](float level, float low, float high) { return bounded(level, low, high); };
    mapPlane(nearest, clamped, own, Mat1b(bounds.low & covered), Mat1b(bounds.high | ~covered));
    return nearest;
}

Mat1f channelSpanOf(const Planes& planes)
{
    return greatestOf(planes) - leastOf(planes);
}

/// For each pixel, the mean of `values` over all pixels of about its colour.
Mat1f meanByColor(const Mat1f& values, const Planes& colors)
{
    Mat1i bins(values.size(), 0);
    const auto refined = [](int bin, float level) {
        return bin * kColorBins + static_cast<int>(level) * kColorBins / 256;
    };
    for (const Mat1f& channel : colors)
        std::transform(bins.begin(), bins.end(), channel.begin(), bins.begin(), refined);
    std::vector<Vec2d> sumsAndCounts(size_t{kColorBins} * kColorBins * kColorBins);
    for (int i = 0; i < values.size().area(); ++i)
        sumsAndCounts[bins(i)] += Vec2d(values(i), 1);
    Mat1f means(values.size());
    std::transform(bins.begin(), bins.end(), means.begin(), [&](int bin) {
        return static_cast<float>(sumsAndCounts[bin][0] / sumsAndCounts[bin][1]);
    });
    return means;
}

/// The largest of the three measures, each over its limit.
Mat1f mismatchOf(const PyramidOps& pyramid, const Thumbnail& thumbnail,
                 const std::vector<LevelBounds>& bounds, const std::vector<ToneMap>& maps)
{
    const Planes own(thumbnail.colors.begin(), thumbnail.colors.end());
    Planes highs;
    for (const LevelBounds& channel : bounds)
        highs.emplace_back(channel.high);
    // The 1 is for rounding, which a steep tone map magnifies. Only brightness gets the frame's own slack
    // too, since that would hide a tint.
    const Mat1b narrow = slackOf(highs) + 1, wide = narrow + slackOf(own);
    Planes predicted, residuals, meanColors, meanResiduals, beyondSlack;
    for (size_t c = 0; c < own.size(); ++c)
    {
        const auto predictionWith = [&](const Mat1b& slack) {
            return nearestWithin(own[c], maps[c]({bounds[c].low - slack, bounds[c].high + slack}),
                                 thumbnail.covered);
        };
        predicted.push_back(predictionWith(narrow));
        residuals.push_back(own[c] - predicted[c]);
        meanColors.push_back(windowMean(pyramid, predicted[c]));
        meanResiduals.push_back(windowMean(pyramid, residuals[c]));
        beyondSlack.push_back(abs(windowMean(pyramid, own[c] - predictionWith(wide))));
    }
    Mat1f contrast, texture;
    sqrt(windowVariance(pyramid, own) + windowVariance(pyramid, predicted), contrast);
    sqrt(windowVariance(pyramid, residuals), texture);
    const auto limit = [&](StillLimit still) { return still.levels + still.perContrast * contrast; };
    const Mat1f tint = channelSpanOf(meanResiduals);
    const Planes measures{greatestOf(beyondSlack) /
                              (limit(kStillBrightness) + kStillPerChroma * channelSpanOf(meanColors)),
                          tint / (limit(kStillTint) + kStillPerUsualTint * meanByColor(tint, meanColors)),
                          texture / limit(kStillTexture)};
    return pyramid.expanded(greatestOf(measures), wide.size());
}

/// The connected areas above kWeakMismatch in which some pixel is above 1.
Mat1b withHysteresis(const Mat1f& mismatch)
{
    Mat1i areas;
    std::vector<uchar> isStrong(connectedComponents(mismatch > kWeakMismatch, areas));
    for (int y = 0; y < areas.rows; ++y)
        for (int x = 0; x < areas.cols; ++x)
            if (mismatch(y, x) > 1)
                isStrong[areas(y, x)] = 255;
    Mat1b kept(areas.size());
    std::transform(areas.begin(), areas.end(), kept.begin(), [&](int area) { return isStrong[area]; });
    return kept;
}

/// A mask of where the scene is clipped and the thumbnail is bright enough for that. The scene has no detail
/// there to paint with, so the margin around a ghost spares these pixels.
Mat1b recoveredHighlights(const Thumbnail& thumbnail, const std::vector<LevelBounds>& bounds,
                          const std::vector<ToneMap>& maps)
{
    Mat1b recovered(thumbnail.covered.size(), 255);
    for (size_t c = 0; c < maps.size(); ++c)
        recovered &= (bounds[c].high >= kClippedFrom) & (thumbnail.colors[c] >= maps[c](bounds[c]).low);
    erode(recovered, recovered, noArray());
    return recovered;
}

} // namespace

Mat1b movedIn(const PyramidOps& pyramid, const Thumbnail& thumbnail, const std::vector<LevelBounds>& bounds,
              const std::vector<ToneMap>& maps)
{
    Mat1b moved = withHysteresis(mismatchOf(pyramid, thumbnail, bounds, maps));
    dilate(moved, moved, noArray(), {-1, -1}, kGhostClosingRadius + kGhostMarginRadius);
    erode(moved, moved, noArray(), {-1, -1}, kGhostClosingRadius);
    return moved & ~recoveredHighlights(thumbnail, bounds, maps);
}

} // namespace cv::epgif::fusion
