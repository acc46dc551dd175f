// GUIDE_COLOR for every box-window filter.

#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

using ColorGuide = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(ColorGuide, kBoxFilters);

Ptr<epgif::LocalLinearFilter> inColor(const reference::Options& options)
{
    auto filter = makeFilter(options);
    filter->setGuideMode(epgif::GUIDE_COLOR);
    return filter;
}

void expectMatches(const Mat& guide, const Mat& src, const reference::Options& options)
{
    const Mat expected = reference::guided(toUnit(guide), toUnit(src), options, true);
    for (const int depth : {CV_8U, CV_32F})
        EXPECT_LE(maxDifference(filteredUnit(*inColor(options), atDepth(guide, depth), atDepth(src, depth)),
                                expected),
                  kAccuracy)
            << "r=" << options.radius << " lambda=" << options.lambda << " " << depthToString(depth);
}

TEST_P(ColorGuide, MatchesTheReference)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {40, 30}), mask = drawing(colour.size());
    Mat two(colour.size(), CV_8UC2);
    mixChannels(colour, two, {0, 0, 2, 1});
    expectMatches(colour, mask, {name(), 3, 1e-5});
    expectMatches(colour, colour, {name(), 2, 0.1, true});
    expectMatches(two, mask, {name(), 4, 0.01, false, true});
    expectMatches(colour, noise(colour.size(), CV_8U, 1), {name(), 1, 1e-3});
}

/// The hardest case for single precision: the strongest edges, and a source that follows one level of colour
/// across them.
TEST_P(ColorGuide, ResolvesFaintColorBesideStrongEdges)
{
    const Mat src = noise({40, 30}, CV_8U, 1) > 127,
              edges = (noise(src.size(), CV_8U, 2) > 127) * (254.0 / 255);
    Mat guide;
    merge(std::vector<Mat>{edges, edges + src / 255, edges}, guide);
    for (const int radius : {1, 4})
        for (const double lambda : {1e-3, 1e-5, 1e-6})
            expectMatches(guide, src, {name(), radius, lambda});
}

TEST_P(ColorGuide, FollowsALineThatTheLumaLacks)
{
    Mat guide(30, 60, CV_8UC3, Scalar(100, 150, 52)), luma, line(guide.size(), CV_32F, Scalar(0));
    guide.colRange(30, 32) = Scalar(100, 100, 150);
    line.colRange(30, 32) = 1;
    cvtColor(guide, luma, COLOR_BGR2GRAY);
    ASSERT_EQ(countNonZero(luma != luma.at<uchar>(0)), 0);
    const auto filter = inColor({name(), 4, 1e-5});
    EXPECT_LT(maxDifference(filtered(*filter, guide, line), line), 0.02);
    filter->setGuideMode(epgif::GUIDE_AUTO);
    EXPECT_EQ(maxDifference(filtered(*filter, guide, line), line) > 0.3, name() != "gif");
}

TEST_P(ColorGuide, OfGreyIsTheGreyFilterWithAThirdOfLambdaAndTheFittedSlope)
{
    const Mat grey = photo("camera.png", CV_8U, {60, 50}), constant(grey.size(), CV_8U, Scalar(77));
    Mat three;
    cvtColor(grey, three, COLOR_GRAY2BGR);
    const auto filter = inColor({name(), 4, 0.03});
    EXPECT_LE(maxDifference(filteredUnit(*filter, three, grey),
                            filteredUnit(*makeFilter({name(), 4, 0.01, false, false, true}), grey, grey)),
              kAccuracy);
    EXPECT_LE(maxDifference(filtered(*filter, three, constant, CV_32F), constant), 1e-4);
}

TEST_P(ColorGuide, TakesStatisticsThatWereFrozenInAnyMode)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {60, 50}), mask = drawing(colour.size());
    const auto filter = guided(3, 0.01);
    filter->freezeStatistics(colour);
    filter->setGuideMode(epgif::GUIDE_COLOR);
    const Range part(0, 30), kept(0, 30 - filter->getTileMargin());
    EXPECT_LE(maxDifference(filteredUnit(*filter, colour.colRange(part), mask.colRange(part)).colRange(kept),
                            filteredUnit(*inColor({name(), 3, 0.01}), colour, mask).colRange(kept)),
              kAccuracy);
}

} // namespace
