// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/headroom.hpp"

#include "fusion/constants.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

float positive(float value)
{
    return value > 0 ? value : 0;
}

float greater(float a, float b)
{
    return a > b ? a : b;
}

/// The amount that a soft knee subtracts from a value lying `beyond` its start. What remains of `beyond`
/// approaches `width`, and never reaches it.
float bend(float beyond, float width)
{
    return beyond * beyond / (beyond + width + FLT_MIN);
}

} // namespace

void Headroom::add(const Layer& level)
{
    if (darkest_.empty())
    {
        darkest_ = Mat1f(level.size(), 1.f);
        brightest_ = Mat1f(level.size(), 0.f);
    }
    const Mat1f luma = level.wholeLuma();
    // Missing coverage moves a frame's luma away from either extreme, so a transparent pixel affects neither.
    const auto darker = [](float low, float own, float coverage = 1) {
        return -greater(-low, coverage - 1 - own);
    };
    const auto brighter = [](float high, float own, float coverage = 1) {
        return greater(high, coverage - 1 + own);
    };
    const auto update = [&](const auto&... coverage) {
        mapPlane(darkest_, darker, darkest_, luma, coverage...);
        mapPlane(brightest_, brighter, brightest_, luma, coverage...);
    };
    if (level.coverage.empty())
        update();
    else
        update(level.coverage);
}

void Headroom::endGathering()
{
    const auto spread = [](float high, float low) { return bounded((high - low) / kFullSpread, 0, 1); };
    mapPlane(brightest_, spread, brightest_, darkest_);
    spread_ = {brightest_};
    darkest_.release();
    while (spread_.back().total() > 1)
        spread_.push_back(pyramid_.reduced(spread_.back()));
}

Strip Headroom::spread(int level, Range rows) const
{
    if (level >= kLevel)
        return spread_[std::min<size_t>(level - kLevel, spread_.size() - 1)];
    return pyramid_.expanded(spread_[0], sizeAtLevel(frame_, level), rows, kLevel - level);
}

Strip Headroom::detailGain(int level, const Strip& spread, Range rows)
{
    const auto gain = [](float strength) { return kDetailGain * strength; };
    return level < kDetailGainLevels ? mapped(rows, gain, spread) : Strip();
}

void Headroom::makeRoom(int level, const Layer& collapsed) const
{
    const Size size = collapsed.size();
    const int extraLevels = std::max(std::ilogb(std::min(frame_.width, frame_.height)) - kNominalLevels, 0);
    const float margin = std::min(kWhiteMarginPerLevel * static_cast<float>(std::max(level - extraLevels, 1)),
                                  kMostWhiteMargin);
    const auto tooBright = [margin](float luma, float strength) {
        return positive(luma - 1 + margin * strength);
    };
    const auto tooDark = [](float luma, float strength) { return positive(kBlackMargin * strength - luma); };
    const Mat window = Mat::ones(2 * kExcessRadius + 1, 2 * kExcessRadius + 1, CV_8U);
    // The largest nearby shortfall of the black margin, less the largest nearby excess over the white margin.
    const auto neededShift = [&](Range rows) {
        const Range around = widened(rows, kExcessRadius, size.height);
        const Strip luma = collapsed.luma(around), strength = spread(level, around);
        const auto largestOf = [&](const Strip& excess) {
            Mat largest;
            dilate(pyramid_.wrapPadded(excess.held, kExcessRadius), largest, window);
            return Strip(PyramidOps::unpadded(largest, size.width), around, size.height);
        };
        return Layer{{mapped(rows, std::minus(), largestOf(mapped(around, tooDark, luma, strength)),
                             largestOf(mapped(around, tooBright, luma, strength)))}};
    };
    const Mat1f shift =
        pyramid_.reduced(pyramid_.reduced(size, neededShift).colors[0].held, kShiftSmoothingLevels - 1);
    forEachBand(size.height, kBandHeight, [&](Range rows) {
        const Strip change = pyramid_.expanded(shift, size, rows, kShiftSmoothingLevels);
        for (const Strip& color : collapsed.colors)
            mapRows(rows, color, std::plus(), color, change);
    });
}

void Headroom::compress(const Layer& result, const Strip& spread, Range rows)
{
    const auto curve = [](float luma, float strength) {
        const float shoulder = kShoulderWidth * strength, toe = kToeWidth * strength;
        return luma - bend(positive(luma - 1 + shoulder), shoulder) + bend(positive(toe - luma), toe);
    };
    // The factor on chroma, at most 1, with which all three channels fit into [0, 1] around the new luma.
    const auto saturation = [](float b, float g, float r, float luma, float newLuma) {
        const float up = greater(greater(b, g), r) - luma, down = greater(greater(-b, -g), -r) + luma;
        const float overWhite = up / (positive(1 - newLuma) + 1e-6f),
                    underBlack = down / (positive(newLuma) + 1e-6f);
        return 1 / greater(greater(overWhite, underBlack), 1);
    };
    const auto recolored = [](float color, float luma, float newLuma, float kept) {
        return newLuma + (color - luma) * kept;
    };
    const std::vector<Strip>& colors = result.colors;
    for (int y = rows.start; y < rows.end; ++y)
    {
        const Range row(y, y + 1);
        const Strip luma = result.luma(row);
        if (colors.size() == 1)
        {
            mapRows(row, luma, curve, luma, spread);
            continue;
        }
        const Strip newLuma = mapped(row, curve, luma, spread);
        const Strip kept = mapped(row, saturation, colors[0], colors[1], colors[2], luma, newLuma);
        for (const Strip& color : colors)
            mapRows(row, color, recolored, color, luma, newLuma, kept);
    }
}

} // namespace cv::epgif::fusion
