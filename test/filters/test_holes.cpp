// Missing data.

#include "support/filters.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

using Holes = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(Holes, kGuidedFilters);
using BoxFilterHoles = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(BoxFilterHoles, kBoxFilters);

Mat finiteIn(const Mat& image)
{
    return abs(image) < HUGE_VAL;
}

TEST_P(BoxFilterHoles, MatchTheReferenceAsAMaskNaNOrInfinity)
{
    const Mat guide = photo("camera.png", CV_32F, {50, 40}), src = photo("chelsea.png", CV_32F, {50, 40});
    Mat valid = noise(src.size(), CV_8U, 1) > 60;
    valid(Rect(10, 10, 20, 18)) = 0;
    const reference::Options options{name(), 3, 0.01, name() == "wgif"};
    const Mat expected = reference::guided(toUnit(guide), toUnit(src).setTo(NAN, ~valid), options);
    Mat result;
    makeFilter(options)->applyMasked(guide, src.clone().setTo(1e6, ~valid), valid, result);
    EXPECT_LE(maxDifference(result, expected), kAccuracy);
    for (const double hole : {std::nan(""), HUGE_VAL, -HUGE_VAL})
    {
        Mat1f holed = src.clone();
        holed.forEach([&](float& value, const int* at) {
            value = valid.at<uchar>(at) ? value : static_cast<float>(hole);
        });
        EXPECT_LE(maxDifference(filtered(*makeFilter(options), guide, holed), expected), kAccuracy);
    }
}

TEST_P(Holes, AreFilledWithinTwoRadiiAndNaNBeyond)
{
    const Mat guide = photo("coffee.png", CV_8UC3, {60, 50});
    Mat depth(guide.size(), CV_16U, Scalar(5000)), result;
    depth(Rect(15, 12, 30, 24)) = 0;
    const auto filter = makeFilter({name(), 3, 0.01, false, false, true});
    Mat expected(depth.size(), CV_32F, Scalar(5000));
    expected(Rect(21, 18, 18, 12)) = NAN;
    for (const Mat& steering : {guide, Mat()})
    {
        filter->applyMasked(steering, depth, depth > 0, result, CV_32F);
        EXPECT_LE(maxDifference(result, expected), 0.01);
    }
    filter->applyMasked(guide, depth, depth > 0, result);
    patchNaNs(expected, 0);
    EXPECT_EQ(maxDifference(result, expected), 0);
}

TEST_P(Holes, OneNaNSpoilsNothing)
{
    const Mat1f clean = photo("coffee.png", CV_32F, {64, 64});
    Mat1f holed = clean.clone();
    holed(30, 30) = NAN;
    const auto filter = guided(3, 0.01);
    filter->freezeStatistics(clean);
    const int reach = filter->getTileMargin();
    const Mat expected = filtered(*filter, clean, clean);
    for (const auto& [guide, src] : {std::pair(holed, holed), {clean, holed}, {holed, clean}})
    {
        Mat result = filtered(*filter, guide, src);
        EXPECT_TRUE(checkRange(result));
        result.at<float>(30, 30) = expected.at<float>(30, 30);
        EXPECT_LE(maxDifference(result, expected), 0.03);
        const Rect near(30 - reach, 30 - reach, 2 * reach + 1, 2 * reach + 1);
        expected(near).copyTo(result(near));
        EXPECT_LE(maxDifference(result, expected), kAccuracy);
    }
    EXPECT_TRUE(checkRange(filtered(*guided(3, 0.01), noArray(), holed)));
}

TEST_P(Holes, BelongToOneChannel)
{
    const Mat guide = drawing({40, 30});
    Mat3f src = noise(guide.size(), CV_32FC3, 1);
    Mat before, after;
    extractChannel(filtered(*guided(2, 0.01), guide, src), before, 2);
    src(9, 9)[0] = NAN;
    extractChannel(filtered(*guided(2, 0.01), guide, src), after, 2);
    EXPECT_LE(maxDifference(before, after), kAccuracy);
}

TEST_P(Holes, NothingValidGivesNaN)
{
    const Mat unknown(9, 12, CV_32F, Scalar(NAN));
    Mat result;
    guided(2, 0.01)->applyMasked(noArray(), noise(unknown.size(), CV_32F, 1),
                                 Mat::zeros(unknown.size(), CV_8U), result);
    EXPECT_EQ(maxDifference(result, unknown), 0);
    EXPECT_EQ(maxDifference(filtered(*guided(2, 0.01), noArray(), unknown), unknown), 0);
}

TEST_P(Holes, CarryNoWeightWhenSubsampled)
{
    Mat1f flat(40, 48, 3.f);
    flat(Rect(10, 10, 5, 6)) = NAN;
    const auto filter = makeFilter({name(), 6, 0.01, false, false, true});
    filter->setScale(0.5);
    for (const Mat& guide : {drawing(flat.size()), Mat()})
        EXPECT_LE(maxDifference(filtered(*filter, guide, flat), Mat1f(flat.size(), 3.f)), 1e-5);
}

TEST(KinectDepth, KeepsItsSurfacesBesideHoles)
{
    if (dataPath("").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const Mat colour = imread(dataPath("tum_rgbd/rgb.png")),
              depth = imread(dataPath("tum_rgbd/depth.png"), IMREAD_UNCHANGED);
    const Mat valid = depth > 0;
    Mat rim, reachable, masked, original;
    dilate(~valid, rim, Mat());
    dilate(valid, reachable, Mat::ones(17, 17, CV_8U));
    depth.convertTo(original, CV_32F);
    const auto filter = epgif::createGIF(4, 1e-3);
    filter->applyMasked(colour, depth, valid, masked, CV_32F);
    EXPECT_EQ(countNonZero(finiteIn(masked) != reachable), 0);
    const auto errorOnRim = [&](const Mat& result) { return mean(abs(result - original), rim & valid)[0]; };
    EXPECT_LT(errorOnRim(masked), errorOnRim(filtered(*filter, colour, depth, CV_32F)) / 5);
}

TEST_P(Holes, InAnyPatternLeaveAnOffsetHarmless)
{
    const Mat1d grain = noise({160, 160}, CV_64F, 1) * 2 - 1, raised = grain + 1e8;
    const Mat valid = Mat1b(reference::tabulate(grain.size(), [](int y, int) { return y % 10 != 5; }));
    const auto filter = guided(2, 0.1);
    Mat expected, result;
    filter->applyMasked(noArray(), grain, valid, expected);
    filter->applyMasked(noArray(), raised, valid, result);
    EXPECT_LE(maxDifference(result - 1e8, expected), kAccuracy);
    EXPECT_LE(
        maxDifference(filtered(*filter, noArray(), raised.clone().setTo(NAN, valid == 0)) - 1e8, expected),
        kAccuracy);
}

TEST_P(BoxFilterHoles, InTheGuideMatchTheReference)
{
    const Mat clean = photo("camera.png", CV_32F, {50, 40}), src = photo("chelsea.png", CV_32F, {50, 40});
    Mat missing = noise(src.size(), CV_8U, 1) < 60, result;
    missing(Rect(30, 0, 20, 18)) = 255;
    const Mat guide = clean.clone().setTo(NAN, missing),
              holed = src.clone().setTo(NAN, noise(src.size(), CV_8U, 2) < 60);
    for (const bool reflected : {false, true})
    {
        const reference::Options options{name(), 3, 0.01, reflected};
        const auto filter = makeFilter(options);
        for (const Mat& source : {src, holed, guide})
            EXPECT_LE(maxDifference(filtered(*filter, guide, source),
                                    reference::guided(toUnit(guide), toUnit(source), options)),
                      kAccuracy);
        filter->applyMasked(noArray(), photo("camera.png", CV_8U, {50, 40}), ~missing, result, CV_64F);
        EXPECT_LE(maxDifference(result / 255, reference::guided(toUnit(guide), toUnit(guide), options)),
                  kAccuracy);
    }
}

TEST_P(BoxFilterHoles, WeightsOfAnySizeMatchTheReference)
{
    const Mat guide = photo("camera.png", CV_8U, {50, 40}), src = photo("chelsea.png", CV_8UC3, {50, 40});
    Mat weights, result;
    exp(noise(src.size(), CV_32F, 1) * -13, weights);
    weights(Rect(0, 0, 25, 20)) *= 0.01;
    reference::Options options{name(), 3, 0.01};
    options.weights = weights;
    for (const Mat& steering : {guide, src})
    {
        const Mat holed = toUnit(src).setTo(NAN, weights <= 1e-5);
        makeFilter(options)->applyMasked(steering, src, weights, result, CV_64F);
        EXPECT_LE(
            maxDifference(result / 255, reference::guided(steering.channels() == 3 ? holed : toUnit(guide),
                                                          holed, options)),
            kAccuracy);
    }
}

TEST_P(Holes, AreFilledWithinTheValuesInReach)
{
    const Mat1b guide({1, 9}, {100, 102, 100, 100, 200, 200, 200, 200, 200});
    const Mat1w pair({1, 9}, {3, 1, 0, 0, 0, 0, 0, 0, 0});
    const auto filter = makeFilter({name(), 4, 1e-6, false, false, true});
    Mat result;
    filter->applyMasked(guide, pair, pair > 0, result, CV_32F);
    EXPECT_TRUE(checkRange(result.colRange(2, 9), true, nullptr, 1 - 1e-5, 3 + 1e-5));

    // As sparse as a LiDAR's, and in two bands that do not reach each other's middle.
    const Mat photograph = photo("coffee.png", CV_8UC3, {160, 120}),
              valid = noise(photograph.size(), CV_8U, 1) < 11;
    Mat disparity = noise(valid.size(), CV_32F, 2) * 13 + 7;
    disparity.colRange(80, 160) += 40;
    for (const double scale : {1.0, 0.5})
    {
        filter->setScale(scale);
        filter->applyMasked(photograph, disparity, valid, result);
        result.setTo(10, valid | ~finiteIn(result));
        EXPECT_TRUE(checkRange(result, true, nullptr, 7, 60)) << scale;
        EXPECT_TRUE(checkRange(result.colRange(0, 66), true, nullptr, 7, 20)) << scale;
    }
}

TEST(DropInHoles, MatchTheReferenceOnTheStreamingEngine)
{
    const OnEngine engine(kStreaming);
    Mat guide = photo("coffee.png", CV_32FC3, {50, 40}), src = photo("camera.png", CV_32F, {50, 40}), result;
    src.setTo(NAN, noise(src.size(), CV_8U, 1) < 80);
    guide.at<Vec3f>(9, 30)[2] = NAN;
    epgif::guidedFilter(guide, src, result, 3, 1e-3);
    EXPECT_LE(maxDifference(result, reference::guided(toUnit(guide), toUnit(src), {"gif", 3, 1e-3, true})),
              kAccuracy);
}

} // namespace
