// The inputs on which other guided filters fail silently.

#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

using AnyFilter = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(AnyFilter, epgif::getFilterNames());
using GuidedFamily = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(GuidedFamily, kGuidedFilters);
using PlainFilter = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(PlainFilter, std::vector<std::string>{"gif"});

TEST_P(AnyFilter, LeavesAUniformFrameUnchanged)
{
    for (const int type : {CV_8UC1, CV_8UC3, CV_16UC1, CV_32FC1})
        for (const int level : {0, 77, 255})
        {
            const Mat frame =
                atDepth(Mat(20, 30, CV_8UC(CV_MAT_CN(type)), Scalar::all(level)), CV_MAT_DEPTH(type));
            EXPECT_LE(maxDifference(filtered(*epgif::createFilter(name()), noArray(), frame), frame), 1e-7);
        }
}

TEST_P(AnyFilter, TakesTinyImages)
{
    for (const Size size :
         {Size(1, 1), Size(1, 9), Size(9, 1), Size(1, 4), Size(4, 1), Size(2, 2), Size(7, 5)})
    {
        const Mat src = noise(size, CV_32FC1, 1),
                  result = filtered(*epgif::createFilter(name()), noArray(), src);
        EXPECT_TRUE(checkRange(result, true, nullptr, -0.01, 1.01)) << size;
        EXPECT_LE(maxDifference(filtered(*epgif::createFilter(name()), noArray(), src.t()).t(), result),
                  kAccuracy)
            << size;
    }
}

TEST_P(AnyFilter, IgnoresAnOffset)
{
    Mat1f grain(40, 50);
    RNG(1).fill(grain, RNG::NORMAL, 0, 1);
    const Mat raised = grain + 4000, lowered = raised - 4000;
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    if (const auto local = filter.dynamicCast<epgif::LocalLinearFilter>())
        local->setLambda(1);
    EXPECT_LE(maxDifference(filtered(*filter, noArray(), raised, CV_64F) - 4000,
                            filtered(*filter, noArray(), lowered, CV_64F)),
              kAccuracy);
}

TEST_P(GuidedFamily, KeepsSmallDetailOnTwoDistantLevels)
{
    Mat1f image = noise({80, 30}, CV_32F, 1);
    image.colRange(0, 40) += 4000;
    const auto filter = guided(2, 0.1);
    filter->freezeStatistics(noise({80, 30}, CV_32F, 2));
    for (const Range half : {Range(0, 40), Range(40, 80)})
    {
        const Range inner(half.start + 10, half.end - 10);
        const Mat alone = filtered(*filter, noArray(), image.colRange(half), CV_64F).colRange(10, 30);
        // Floats near 4000 are 2.4e-4 apart.
        EXPECT_LE(maxDifference(filtered(*filter, noArray(), image, CV_64F).colRange(inner), alone), 2e-3);
    }
}

TEST_P(GuidedFamily, KeepsAConstantUnderASaturatedPatch)
{
    Mat guide = photo("coffee.png", CV_8UC3, {60, 50});
    guide(Rect(10, 10, 30, 25)) = Scalar::all(255);
    const Mat constant(guide.size(), CV_8U, Scalar(100));
    const auto filter = makeFilter({name(), 4, 1e-3 / (255 * 255), false, false, true});
    EXPECT_LE(maxDifference(filtered(*filter, guide, constant, CV_32F), constant), 1e-3);
}

TEST_P(GuidedFamily, GivesTheSourceForLambdaZeroOrRadiusZero)
{
    for (const int depth : {CV_8U, CV_32F})
    {
        const Mat shapes = atDepth(drawing({50, 40}), depth), other = photo("coffee.png", depth, {50, 40});
        EXPECT_LE(maxDifference(filteredUnit(*guided(3, 0), Mat(), shapes), toUnit(shapes)), kAccuracy);
        EXPECT_TRUE(checkRange(filteredUnit(*guided(3, 0), shapes, other), true, nullptr, -1, 2));
        EXPECT_TRUE(checkRange(
            filteredUnit(*guided(3, 0), photo("chelsea.png", CV_MAKETYPE(depth, 3), {50, 40}), other), true,
            nullptr, -1, 2));
        EXPECT_LE(maxDifference(filteredUnit(*guided(0, 0.01), shapes, other), toUnit(other)), 1e-6);
    }
}

TEST_P(GuidedFamily, AnOutlierStaysWithinItsReach)
{
    expectBothEngines();
    const Mat1f clean = noise({64, 64}, CV_32F, 1);
    const auto filter = guided(3, 0.01);
    filter->freezeStatistics(clean);
    const int reach = filter->getTileMargin();
    for (const float outlier : {1e3f, 1e5f, 1e9f, -3e38f})
        for (const bool inGuide : {true, false})
        {
            Mat1f spoiled = clean.clone();
            spoiled(20, 22) = outlier;
            Mat result = filtered(*filter, inGuide ? spoiled : clean, spoiled),
                expected = filtered(*filter, clean, clean);
            for (Mat* image : {&result, &expected})
                (*image)(Rect(22 - reach, 20 - reach, 2 * reach + 1, 2 * reach + 1)) = 0;
            EXPECT_LE(maxDifference(result, expected), kAccuracy) << outlier;
        }
}

TEST_P(GuidedFamily, IsTheSameAtAnyDeclaredRange)
{
    expectBothEngines();
    const Mat unit = photo("camera.png", CV_32F, {50, 40});
    const Mat expected = filtered(*guided(3, 0.01), noArray(), unit, CV_64F);
    for (const double range : {1e-20, 1e-3, 4095.0, 1e20})
    {
        const auto filter = guided(3, 0.01);
        filter->setSourceRange(range);
        EXPECT_LE(maxDifference(filtered(*filter, noArray(), unit * range, CV_64F) / range, expected),
                  kAccuracy)
            << range;
    }
}

TEST_P(PlainFilter, AFloatColorGuideWorksAtAnyScaleOfTheData)
{
    const Mat guide = photo("coffee.png", CV_32FC3, {40, 30}), src = photo("camera.png", CV_32F, {40, 30});
    for (const double eps : {1e-3, 1e-6})
    {
        const Mat expected = reference::guided(toUnit(guide), toUnit(src), {"gif", 3, eps, true});
        for (const double scale : {1e-6, 1.0, 255.0, 1e6})
        {
            Mat result;
            epgif::guidedFilter(guide * scale, src * scale, result, 3, eps * scale * scale, CV_64F);
            EXPECT_LE(maxDifference(result / scale, expected), kAccuracy) << eps << " at " << scale;
        }
    }
}

TEST_P(PlainFilter, GreyAsThreeChannelsEqualsOneChannelWithAThirdOfEps)
{
    expectBothEngines(); // The least eps is too small for running sums of floats up to 255.
    Mat1b step(40, 60, uchar{36});
    step.colRange(30, 60) = 216;
    const Mat grey = step + noise(step.size(), CV_8U, 1) / 32;
    for (const int depth : {CV_8U, CV_32F})
        for (const double eps : {1e-6, 1e-3, 1.0, 7.0, 100.0})
            for (const Mat& src : {grey, noise(step.size(), CV_8U, 2)})
            {
                Mat one, three, expected, result;
                grey.convertTo(one, depth);
                merge(std::vector<Mat>(3, one), three);
                epgif::guidedFilter(one, src, expected, 4, eps / 3, CV_32F);
                epgif::guidedFilter(three, src, result, 4, eps, CV_32F);
                EXPECT_LE(maxDifference(result, expected), 255 * kAccuracy) << eps;
            }
}

TEST(FittedSlope, KeepsAConstantThatTheUnitSlopeMarksWithTheGuidesEdges)
{
    const Mat guide = photo("camera.png", CV_8U), constant(guide.size(), CV_32F, Scalar(0.5));
    const auto filter = epgif::createEPGIF();
    EXPECT_GT(maxDifference(filtered(*filter, guide, constant), constant), 0.3);
    filter->setEdgeSlope(epgif::SLOPE_FITTED);
    EXPECT_EQ(maxDifference(filtered(*filter, guide, constant), constant), 0);
}

} // namespace
