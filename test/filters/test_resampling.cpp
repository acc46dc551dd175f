// The subsampled filter and guided upsampling.

#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

using Resampling = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(Resampling, kGuidedFilters);

TEST(Subsampling, AppliesTheEnlargedCoefficientsOfTheSmallImages)
{
    const Mat1d guide = photo("camera.png", CV_64F, {90, 81}), src = photo("coffee.png", CV_64F, {90, 81});
    const Mat smallGuide = resizedTo(guide, {30, 27}, INTER_LINEAR),
              smallSrc = resizedTo(src, {30, 27}, INTER_LINEAR);
    for (const std::string& name : kBoxFilters)
    {
        const Mat expected = reference::subsampled(guide, src, smallGuide, smallSrc, {name, 2, 0.01}, false);
        const auto filter = makeFilter({name, 6, 0.01});
        filter->setScale(1.0 / 3);
        for (const Engines each : {kStreaming, kBoxFilter})
        {
            const OnEngine engine(each);
            EXPECT_LE(maxDifference(filtered(*filter, guide, src), expected), kAccuracy) << name;
        }
    }
}

TEST(Subsampling, RoundsBytesAsItsFloatsAndWritesOnlyItsOwnPixels)
{
    for (const int type : {CV_8UC1, CV_8UC3, CV_8UC(5)})
        for (const int width : {21, 64, 67, 203})
            for (const double scale : {0.2, 0.5, 0.9})
            {
                const Mat guide = noise({width, 75}, type, 2), src = noise(guide.size(), type, 1) > 60;
                const auto filter = makeFilter({"gif", 4, 1e-4});
                filter->setGuideMode(epgif::GUIDE_PER_CHANNEL);
                filter->setScale(scale);
                Mat canvas = noise({width + 2, 77}, type, 3), expected = canvas.clone();
                const Rect inner({1, 1}, guide.size());
                filter->apply(guide, src, canvas(inner));
                filtered(*filter, guide, src, CV_32F).convertTo(expected(inner), CV_8U);
                EXPECT_LE(maxDifference(canvas, expected), 1) << width << " " << scale;
                EXPECT_LE(norm(canvas, expected, NORM_L1), 3);
            }
}

TEST(Subsampling, EnlargesBytesWhoseSmallGuideHasAnotherOrigin)
{
    // Five channels are shrunk to floats, and the black rows give them all the origin 0 in place of 128.
    const Mat image = noise({67, 75}, CV_8UC(5), 1);
    image.rowRange(0, 30).reshape(1).setTo(0);
    const auto filter = makeFilter({"gif", 4, 0.01});
    filter->setScale(0.5);
    Mat expected;
    filtered(*filter, Mat(), image, CV_32F).convertTo(expected, CV_8U);
    EXPECT_LE(maxDifference(filtered(*filter, Mat(), image, CV_8U), expected), 1);
}

TEST(Upsampling, MatchesTheReferenceWithHolesAndAtAnyRatio)
{
    const Mat guide = photo("coffee.png", CV_64FC3, {83, 61});
    Mat1d src = resizedTo(photo("camera.png", CV_64F, {200, 150}), {24, 17}, INTER_AREA), none;
    src(Rect(4, 5, 3, 3)) = NAN;
    const Mat small = reference::shrunk(guide, src.size(), INTER_AREA, none);
    for (const std::string& name : kBoxFilters)
        for (const Engines each : {kStreaming, kBoxFilter})
        {
            const OnEngine engine(each);
            const reference::Options options{name, 2, 1e-3};
            const auto filter = makeFilter(options);
            Mat result;
            filter->upsample(reference::planesOf(guide)[1], src, result);
            EXPECT_LE(maxDifference(result,
                                    reference::upsampled(reference::planesOf(guide)[1],
                                                         reference::planesOf(small)[1], src, options, false)),
                      kAccuracy)
                << name;
            filter->setGuideMode(epgif::GUIDE_COLOR);
            filter->upsample(guide, src, result);
            EXPECT_LE(maxDifference(result, reference::upsampled(guide, small, src, options, true)),
                      kAccuracy)
                << name;
        }
}

TEST(GuidedUpsample, StaysWithinTheValuesNearby)
{
    Mat1b guide(4, 16, uchar{100});
    guide.colRange(6, 16) = 140;
    guide(1, 5) = 20;
    guide(2, 6) = 220;
    const Mat1f small({1, 4}, {0, 0.5f, 1, 1});
    Mat result;
    epgif::guidedUpsample(guide, small, result);
    EXPECT_TRUE(checkRange(result, true, nullptr, 0, 1.000001));
    epgif::guidedUpsample(guide, Mat1w(small * 4000 + 1000), result);
    EXPECT_TRUE(checkRange(result, true, nullptr, 1000, 5001));
    EXPECT_TRUE(checkRange(result.colRange(10, 16), true, nullptr, 3000, 5001));
}

TEST_P(Resampling, HalfScaleStaysNearTheFullFilter)
{
    const auto filter = guided(8, 0.01);
    for (const int type : {CV_8UC3, CV_16UC1, CV_16FC3, CV_32FC3})
    {
        const Mat image = photo("coffee.png", type, {101, 75});
        filter->setScale(1);
        const Mat full = filteredUnit(*filter, Mat(), image);
        filter->setScale(0.5);
        EXPECT_GT(PSNR(filteredUnit(*filter, Mat(), image), full, 1), 35) << typeToString(type);
    }
    filter->setScale(1e-9);
    EXPECT_TRUE(checkRange(filteredUnit(*filter, Mat(), drawing({20, 10}))));
}

TEST_P(Resampling, ManyChannelsEqualOneAtATime)
{
    const Mat guide = photo("coffee.png", CV_32FC3, {41, 30}), src = noise(guide.size(), CV_32FC(6), 1);
    const auto filter = guided(4, 0.01);
    filter->setScale(0.5);
    Mat plane, together;
    extractChannel(src, plane, 5);
    extractChannel(filtered(*filter, guide, src), together, 5);
    EXPECT_LE(maxDifference(together, filtered(*filter, guide, plane)), kAccuracy);
}

TEST_P(Resampling, UpsamplingFollowsTheGuidesEdge)
{
    Mat mask(96, 128, CV_8U, Scalar(0)), guide(mask.size(), CV_8UC3, Scalar(40, 90, 60)), result;
    circle(mask, {61, 47}, 30, 255, FILLED);
    guide.setTo(Scalar(200, 150, 220), mask);
    const Mat small = resizedTo(mask, mask.size() / 4, INTER_AREA);
    guided(1, 1e-4)->upsample(guide, small, result);
    ASSERT_EQ(result.type(), CV_8UC1);
    EXPECT_LT(norm(result, mask, NORM_L1),
              norm(resizedTo(small, mask.size(), INTER_LINEAR), mask, NORM_L1) / 2);
}

TEST(GuidedUpsample, BeatsBilinearOnDepthInAnyUnits)
{
    Mat1f depth = reference::tabulate({160, 120}, [](int y, int x) { return 3000 + 2 * x + y * y / 50.0; });
    Mat guide = photo("coffee.png", CV_8U, depth.size()) / 4, inside(depth.size(), CV_8U, Scalar(0)), result;
    circle(inside, {70, 61}, 37, 255, FILLED);
    add(guide, 120, guide, inside);
    subtract(depth, 1500, depth, inside);
    for (const double unit : {1.0, 1e-3})
    {
        const Mat truth = depth * unit, small = resizedTo(truth, depth.size() / 4, INTER_AREA);
        epgif::guidedUpsample(guide, small, result);
        EXPECT_LT(norm(result, truth, NORM_L1),
                  norm(resizedTo(small, depth.size(), INTER_LINEAR), truth, NORM_L1) / 2);
    }
}

TEST(GuidedUpsample, TakesHolesChannelsAndAnyRatio)
{
    const Mat guide = photo("coffee.png", CV_8UC3, {101, 67});
    Mat small(13, 20, CV_32FC2, Scalar(4000, -2)), valid(small.size(), CV_8U, Scalar(1)), result;
    valid(Rect(5, 5, 2, 2)) = 0;
    small.setTo(0, valid == 0);
    epgif::guidedUpsample(guide, small, result, valid);
    EXPECT_LE(maxDifference(result, Mat(guide.size(), CV_32FC2, Scalar(4000, -2))), 1e-3);
    EXPECT_TRUE(
        refuses([&] { epgif::guidedUpsample(small, guide, result); }, {"guide is 20x13", "src is 101x67"}));
    EXPECT_TRUE(refuses([&] { epgif::guidedUpsample(noArray(), small, result); }, {"guide is empty"}));
}

TEST_P(Resampling, ShrinkingStepsOverNoValidPixel)
{
    const Mat1f image(64, 64, 0.7f);
    for (const auto& [period, scale] : {std::pair(4, 0.25), {8, 0.125}, {5, 0.2}, {32, 0.25}})
        for (const bool lines : {false, true})
        {
            Mat1b valid(image.size(), 0);
            for (int y = 0; y < valid.rows; y += lines ? 1 : period)
                for (int x = 0; x < valid.cols; x += period)
                    valid(y, x) = 1;
            Mat faint;
            valid.convertTo(faint, CV_32F, 2e-5);
            const auto filter = guided(8, 0.01);
            filter->setScale(scale);
            for (const Mat& mask : {Mat(valid), faint, Mat()})
            {
                Mat result;
                filter->applyMasked(noArray(), image.clone().setTo(NAN, valid == 0), mask, result);
                EXPECT_LE(maxDifference(result.setTo(0.7, valid == 0), image), 1e-5)
                    << period << " " << lines;
            }
        }
}

} // namespace
