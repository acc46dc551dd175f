// Frozen statistics, tiles and video.

#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

using Frozen = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(Frozen, kGuidedFilters);

Mat filteredInTiles(const epgif::LocalLinearFilter& filter, const Mat& guide, const Mat& src, int side)
{
    const int margin = filter.getTileMargin();
    const Rect whole({}, src.size());
    Mat result(src.size(), CV_64FC(src.channels()));
    for (int y = 0; y < src.rows; y += side)
        for (int x = 0; x < src.cols; x += side)
        {
            const Rect tile = Rect(x, y, side, side) & whole;
            const Rect padded = Rect(x - margin, y - margin, side + 2 * margin, side + 2 * margin) & whole;
            filteredUnit(filter, guide(padded), src(padded))(tile - padded.tl()).copyTo(result(tile));
        }
    return result;
}

TEST_P(Frozen, TilesEqualTheWholeImage)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {100, 80}), grey = photo("camera.png", CV_32F, {100, 80});
    for (const double scale : {1.0, 0.5})
    {
        const auto filter = guided(4, 0.04);
        filter->setScale(scale);
        const Mat expected[] = {filteredUnit(*filter, colour, colour), filteredUnit(*filter, colour, grey)};
        filter->freezeStatistics(colour);
        EXPECT_LE(maxDifference(filteredInTiles(*filter, colour, colour, 40), expected[0]), kAccuracy)
            << scale;
        EXPECT_LE(maxDifference(filteredInTiles(*filter, colour, grey, 40), expected[1]), kAccuracy) << scale;
    }
}

TEST_P(Frozen, AChangeInOneCornerChangesNothingFarFromIt)
{
    const Mat frame = photo("camera.png", CV_8U, {120, 90});
    Mat next = frame.clone();
    noise({40, 30}, CV_8U, 1).copyTo(next(Rect(0, 0, 40, 30)));
    const auto filter = guided(4, 0.04);
    const auto flicker = [&] {
        const Range far(40 + filter->getTileMargin(), frame.cols);
        return maxDifference(filteredUnit(*filter, Mat(), frame).colRange(far),
                             filteredUnit(*filter, Mat(), next).colRange(far));
    };
    const bool hasStatistics = name() != "gif" && name() != "wagif";
    EXPECT_EQ(flicker() > kAccuracy, hasStatistics);
    filter->freezeStatistics(frame);
    EXPECT_EQ(filter->hasFrozenStatistics(), hasStatistics);
    EXPECT_LE(flicker(), 1e-9);
    filter->releaseStatistics();
    EXPECT_FALSE(filter->hasFrozenStatistics());
}

TEST(FrozenStatistics, AreRefusedWhereTheyDoNotApply)
{
    const Mat grey = drawing({40, 30});
    const auto filter = epgif::createEPGIF(4);
    filter->freezeStatistics(grey);
    EXPECT_TRUE(refuses(
        [&] {
            filtered(*filter, noArray(), noise({40, 30}, CV_8UC3, 1));
        },
        {"3 channels", "frozen"}));
    filter->setLambda(1);
    EXPECT_LE(maxDifference(filteredUnit(*filter, Mat(), grey),
                            filteredUnit(*epgif::createEPGIF(4, 1), Mat(), grey)),
              1e-6);
    filter->setRadius(5);
    EXPECT_TRUE(refuses([&] { filtered(*filter, noArray(), grey); }, {"frozen with another radius"}));
}

TEST_P(Frozen, ServeJointAndSelfGuidedCallsUnderASourceRange)
{
    Mat guide;
    photo("camera.png", CV_8U, {40, 30}).convertTo(guide, CV_16U, 16);
    const Mat src = noise(guide.size(), CV_32F, 1) * 4095;
    const auto filter = guided(4, 0.01);
    filter->setSourceRange(4095);
    const Mat joint = filtered(*filter, guide, src), alone = filtered(*filter, noArray(), guide, CV_32F);
    filter->freezeStatistics(guide);
    EXPECT_LE(maxDifference(filtered(*filter, guide, src), joint), 4095 * kAccuracy);
    EXPECT_LE(maxDifference(filtered(*filter, noArray(), guide, CV_32F), alone), 4095 * kAccuracy);
}

TEST_P(Frozen, OnTheFullSizeGuideLeaveUpsamplingAsItWas)
{
    const Mat guide = photo("coffee.png", CV_8U, {96, 80}), small = photo("camera.png", CV_32F, {24, 20});
    for (const double scale : {1.0, 0.5})
    {
        const auto filter = guided(2, 0.01);
        filter->setScale(scale);
        Mat expected, result;
        filter->upsample(guide, small, expected);
        filter->freezeStatistics(guide);
        filter->upsample(guide, small, result);
        EXPECT_EQ(maxDifference(result, expected), 0) << scale;
    }
}

TEST(FrozenStatistics, OfTheSourcesSizeSteadyUpsampling)
{
    const Mat frame = photo("camera.png", CV_8U, {240, 80}), small = noise({60, 20}, CV_32F, 1);
    Mat next = frame.clone(), first, second;
    next.colRange(0, 80) = 0;
    const auto filter = epgif::createWGIF(2, 1);
    const auto flicker = [&] {
        filter->upsample(frame, small, first);
        filter->upsample(next, small, second);
        return maxDifference(first.colRange(140, 240), second.colRange(140, 240));
    };
    EXPECT_GT(flicker(), 0.01);
    filter->freezeStatistics(photo("coffee.png", CV_8U, small.size()));
    EXPECT_LE(flicker(), 1e-6);
}

TEST(FrozenStatistics, FromABlackFrameStayFinite)
{
    const auto filter = epgif::createEPGIF();
    filter->freezeStatistics(Mat::zeros(30, 30, CV_8U));
    EXPECT_TRUE(checkRange(filteredUnit(*filter, Mat(), drawing({40, 30})), true, nullptr, -0.1, 1.1));
}

} // namespace
