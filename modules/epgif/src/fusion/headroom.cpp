// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/headroom.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

/// The difference in luma at which the leeway is 1. The constants below are at that leeway.
constexpr float kFullLeeway = 0.55f;
/// The room kept below white grows with each level, since more detail is yet to come. That above black does
/// not.
constexpr float kRoomPerLevel = 0.045f, kMostRoom = 0.25f, kShadowRoom = 0.04f;
/// Larger frames count their levels as if they had this many, or they would come out darker.
constexpr int kUsualLevels = 8;
/// A shift takes the largest excess within this radius, and is then as smooth as a level so many steps up.
constexpr int kEnvelopeRadius = 3, kEnvelopeSteps = 3;
/// How far from white and from black the final curve begins to bend.
constexpr float kShoulder = 0.11f, kToe = 0.09f;
constexpr float kDetailGain = 0.055f;
constexpr int kGainedLevels = 3;

float positive(float value)
{
    return value > 0 ? value : 0;
}

float greater(float a, float b)
{
    return a > b ? a : b;
}

/// What a curve takes off a value that lies `beyond` the start of its bend, so that it never gets `width`
/// past.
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
    const Mat1f coverage = level.wholeCoverage();
    // A frame fades out of both as its coverage does.
    const auto darker = [](float low, float own, float share) { return -greater(-low, share - 1 - own); };
    const auto brighter = [](float high, float own, float share) { return greater(high, share - 1 + own); };
    mapPlane(darkest_, darker, darkest_, luma, coverage);
    mapPlane(brightest_, brighter, brightest_, luma, coverage);
}

void Headroom::settle()
{
    const auto leeway = [](float high, float low) { return bounded((high - low) / kFullLeeway, 0, 1); };
    mapPlane(brightest_, leeway, brightest_, darkest_);
    leeway_ = {brightest_};
    darkest_.release();
    while (leeway_.back().total() > 1)
        leeway_.push_back(pyramid_.reduced(leeway_.back()));
}

Strip Headroom::leeway(int level, Range rows) const
{
    if (level >= kLevel)
        return leeway_[std::min<size_t>(level - kLevel, leeway_.size() - 1)];
    return pyramid_.expanded(leeway_[0], sizeAtLevel(frame_, level), rows, kLevel - level);
}

Strip Headroom::detailGain(int level, const Strip& leeway, Range rows)
{
    const auto gain = [](float share) { return kDetailGain * share; };
    return level < kGainedLevels ? mapped(rows, gain, leeway) : Strip();
}

void Headroom::makeRoom(int level, const Layer& collapsed) const
{
    const Size size = collapsed.size();
    const int extraLevels = std::max(std::ilogb(std::min(frame_.width, frame_.height)) - kUsualLevels, 0);
    const float room =
        std::min(kRoomPerLevel * static_cast<float>(std::max(level - extraLevels, 1)), kMostRoom);
    const auto tooBright = [room](float luma, float share) { return positive(luma - 1 + room * share); };
    const auto tooDark = [](float luma, float share) { return positive(kShadowRoom * share - luma); };
    const Mat window = Mat::ones(2 * kEnvelopeRadius + 1, 2 * kEnvelopeRadius + 1, CV_8U);
    const auto envelope = [&](Range rows) {
        const Range around = widened(rows, kEnvelopeRadius, size.height);
        const Strip luma = collapsed.luma(around), share = leeway(level, around);
        const auto largestOf = [&](const Strip& excess) {
            Mat largest;
            dilate(pyramid_.padded(excess.held, kEnvelopeRadius), largest, window);
            return Strip(Pyramid::cropped(largest, size.width), around, size.height);
        };
        return Layer{{mapped(rows, std::minus(), largestOf(mapped(around, tooDark, luma, share)),
                             largestOf(mapped(around, tooBright, luma, share)))}};
    };
    const Mat1f shift = pyramid_.reduced(pyramid_.reduced(size, envelope).colors[0].held, kEnvelopeSteps - 1);
    forEachBand(size.height, kBandHeight, [&](Range rows) {
        const Strip change = pyramid_.expanded(shift, size, rows, kEnvelopeSteps);
        for (const Strip& color : collapsed.colors)
            mapRows(rows, color, std::plus(), color, change);
    });
}

void Headroom::fit(const Layer& result, const Strip& leeway, Range rows)
{
    const auto curve = [](float luma, float share) {
        const float shoulder = kShoulder * share, toe = kToe * share;
        return luma - bend(positive(luma - 1 + shoulder), shoulder) + bend(positive(toe - luma), toe);
    };
    const auto saturation = [](float b, float g, float r, float luma, float fitted) {
        const float up = greater(greater(b, g), r) - luma, down = greater(greater(-b, -g), -r) + luma;
        const float overWhite = up / (positive(1 - fitted) + 1e-6f),
                    underBlack = down / (positive(fitted) + 1e-6f);
        return 1 / greater(greater(overWhite, underBlack), 1);
    };
    const auto place = [](float color, float luma, float fitted, float kept) {
        return fitted + (color - luma) * kept;
    };
    const std::vector<Strip>& colors = result.colors;
    for (int y = rows.start; y < rows.end; ++y)
    {
        const Range row(y, y + 1);
        const Strip luma = result.luma(row);
        if (colors.size() == 1)
        {
            mapRows(row, luma, curve, luma, leeway);
            continue;
        }
        const Strip fitted = mapped(row, curve, luma, leeway);
        const Strip kept = mapped(row, saturation, colors[0], colors[1], colors[2], luma, fitted);
        for (const Strip& color : colors)
            mapRows(row, color, place, color, luma, fitted, kept);
    }
}

} // namespace cv::epgif::fusion
