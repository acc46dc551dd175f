// Containers, depths, aliasing and guide modes.

#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

#include <cstring>

namespace {

using namespace cv;
using namespace support;

using Containers = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(Containers, epgif::getFilterNames());
using GuideModes = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(GuideModes, kGuidedFilters);

TEST_P(Containers, ARoiIsAWholeImageAndItsSurroundingsStay)
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    RNG random(7);
    for (const int type : {CV_8UC1, CV_8UC3, CV_16UC2, CV_32FC1, CV_64FC3})
    {
        const Mat guide = noise({50, 30}, type, 1), src = noise({50, 30}, type, 2);
        const Rect roi(random.uniform(1, 9), random.uniform(1, 9), random.uniform(1, 40),
                       random.uniform(1, 20));
        Mat canvas = noise({50, 30}, type, 3), expected = canvas.clone(), dst = canvas(roi);
        filtered(*filter, guide(roi).clone(), src(roi).clone()).copyTo(expected(roi));
        filter->apply(guide(roi), src(roi), dst);
        EXPECT_EQ(maxDifference(canvas, expected), 0) << typeToString(type) << roi;
    }
}

TEST_P(Containers, UMatsPlanesAndUnalignedDataGiveTheSameBits)
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    const Mat guide = photo("coffee.png", CV_32FC3, {33, 21}), src = photo("chelsea.png", CV_32FC3, {33, 21});
    const Mat expected = filtered(*filter, guide, src);

    UMat device;
    filter->apply(guide.getUMat(ACCESS_READ), src.getUMat(ACCESS_READ), device);
    EXPECT_EQ(maxDifference(device.getMat(ACCESS_READ), expected), 0);

    std::vector<Mat> guides, planes;
    split(guide, guides);
    split(src, planes);
    filter->apply(guides, planes, planes);
    Mat joined;
    merge(planes, joined);
    EXPECT_EQ(maxDifference(joined, expected), 0);

    std::vector<uchar> bytes(src.total() * src.elemSize() + 1);
    std::memcpy(&bytes[1], src.data, bytes.size() - 1);
    const Mat unaligned(src.size(), src.type(), &bytes[1]);
    filter->apply(guide, unaligned, unaligned);
    EXPECT_EQ(std::memcmp(&bytes[1], expected.data, bytes.size() - 1), 0);
}

TEST_P(Containers, DstMayBeEitherInputOrOverlapThem)
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    const Mat guide = photo("coffee.png", CV_8U, {40, 60}), src = photo("chelsea.png", CV_8U, {40, 60});
    const Mat expected = filtered(*filter, guide, src);
    Mat a = guide.clone(), b = src.clone();
    filter->apply(a, src, a);
    filter->apply(guide, b, b);
    EXPECT_EQ(maxDifference(a, expected), 0);
    EXPECT_EQ(maxDifference(b, expected), 0);

    Mat tall = repeat(src, 2, 1), shifted = tall.rowRange(45, 105);
    filter->apply(guide, tall.rowRange(0, 60), shifted);
    EXPECT_EQ(maxDifference(shifted, expected), 0);

    UMat device;
    src.copyTo(device);
    filter->apply(guide, device, device, CV_32F);
    EXPECT_EQ(maxDifference(device.getMat(ACCESS_READ), filtered(*filter, guide, src, CV_32F)), 0);
}

TEST_P(Containers, SignedAndHalfDepthsSpanTheirType)
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    const Mat bytes = photo("camera.png", CV_8U, {40, 30}), expected = filteredUnit(*filter, Mat(), bytes);
    for (const auto& [depth, span] : {std::pair(CV_8S, 255.0), {CV_16S, 65535.0}, {CV_32S, 4294967295.0}})
    {
        Mat image;
        toUnit(bytes).convertTo(image, depth, span, -(span + 1) / 2);
        const Mat exact = filtered(*filter, noArray(), image, CV_64F);
        EXPECT_LE(maxDifference((exact + (span + 1) / 2) / span, expected), kAccuracy)
            << depthToString(depth);
        EXPECT_LE(maxDifference(filtered(*filter, noArray(), image), exact), 0.51) << depthToString(depth);
    }
    const Mat half = atDepth(bytes, CV_16F), result = filtered(*filter, noArray(), half);
    EXPECT_EQ(result.depth(), CV_16F);
    EXPECT_LE(maxDifference(result, filtered(*filter, noArray(), toUnit(half))), kAccuracy);
}

TEST_P(Containers, LargeIntegersKeepEveryBit)
{
    const Mat1i flat(9, 40, 2000000001);
    EXPECT_EQ(maxDifference(filtered(*epgif::createFilter(name()), noArray(), flat), flat), 0);
}

TEST_P(Containers, HalfFloatsWorkAsColorAndAsPlanes)
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    const Mat guide = atDepth(noise({20, 14}, CV_8UC4, 1), CV_16F);
    std::vector<Mat> planes{photo("camera.png", CV_16F, guide.size()),
                            photo("coffee.png", CV_16F, guide.size())};
    const Mat expected = filtered(*filter, toUnit(guide), std::vector{toUnit(planes[0]), toUnit(planes[1])});
    filter->apply(guide, planes, planes);
    EXPECT_EQ(planes[1].type(), CV_16FC1);
    EXPECT_LE(maxDifference(planes[1], reference::planesOf(expected)[1]), kAccuracy);
}

TEST_P(Containers, DDepthRoundsAndSaturatesWithoutRescaling)
{
    const Ptr<epgif::Filter> filter = epgif::createFilter(name());
    const Mat guide = photo("camera.png", CV_8U, {30, 20}), src = noise(guide.size(), CV_32F, 1) * 900 - 300;
    const Mat exact = filtered(*filter, guide, src, CV_64F);
    for (const int depth : {CV_8U, CV_8S, CV_16U, CV_16S, CV_32S, CV_32F})
    {
        Mat expected;
        exact.convertTo(expected, depth);
        const Mat result = filtered(*filter, guide, src, depth);
        EXPECT_EQ(result.depth(), depth);
        EXPECT_LE(maxDifference(result, expected), 1);
        EXPECT_LE(norm(result, expected, NORM_L1), 3);
    }
    EXPECT_EQ(maxDifference(filtered(*filter, noArray(), Mat1f(5, 5, 1e12f), CV_16U), Mat1w(5, 5, 65535)), 0);
}

TEST_P(GuideModes, ChooseChannelsLumaOrCovariance)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {40, 30}), grey = drawing(colour.size());
    Mat luma, withAlpha;
    cvtColor(colour, luma, COLOR_BGR2GRAY);
    merge(std::vector<Mat>{colour, noise(colour.size(), CV_8U, 1)}, withAlpha);
    const auto filter = guided(3, 0.01);
    const Mat automatic = filtered(*filter, colour, grey);
    EXPECT_EQ(maxDifference(automatic, filtered(*filter, luma, grey)) == 0, name() != "gif");
    EXPECT_EQ(maxDifference(filtered(*filter, withAlpha, grey), automatic), 0);

    filter->setGuideMode(epgif::GUIDE_GRAY);
    EXPECT_EQ(maxDifference(filtered(*filter, noArray(), colour), filtered(*filter, luma, colour)), 0);
    filter->setGuideMode(epgif::GUIDE_PER_CHANNEL);
    EXPECT_TRUE(refuses([&] { filtered(*filter, colour, grey); }, {"guide has 3 channels", "src has 1"}));
}

TEST(Planes, OfAFixedTypeHoldThatTypeOrAreRefused)
{
    const Mat image = photo("coffee.png", CV_8UC3, {30, 20});
    const auto filter = epgif::createGIF(2);
    const reference::Planes expected = reference::planesOf(filtered(*filter, noArray(), image, CV_32F));
    std::vector<Mat1f> floats;
    EXPECT_TRUE(refuses([&] { filter->apply(noArray(), image, floats); }, {"CV_32FC1", "planes of CV_8UC1"}));
    EXPECT_TRUE(refuses([&] { epgif::enhanceDetail(image, floats); }, {"CV_32FC1"}));
    EXPECT_TRUE(floats.empty());
    filter->apply(noArray(), image, floats, CV_32FC3);
    ASSERT_EQ(floats.size(), 3u);
    EXPECT_EQ(static_cast<Mat&>(floats[2]).type(), CV_32FC1);
    EXPECT_EQ(maxDifference(floats[2], expected[2]), 0);
    std::vector<Mat3b> colours;
    EXPECT_TRUE(refuses([&] { filter->apply(noArray(), image, colours); }, {"CV_8UC3"}));

    std::array<Mat, 3> three;
    filter->apply(noArray(), image, three, CV_32F);
    EXPECT_EQ(maxDifference(three[1], expected[1]), 0);
    std::array<Mat, 2> two;
    EXPECT_TRUE(refuses([&] { filter->apply(noArray(), image, two); }, {"2 planes", "3 channels"}));
    std::vector<UMat> device(1);
    filter->apply(noArray(), image, device, CV_32F);
    EXPECT_EQ(maxDifference(device.at(2).getMat(ACCESS_READ), expected[2]), 0);
}

} // namespace
