#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

/// A user's own filter.
class Blur : public epgif::Filter
{
public:
    void apply(InputArray /*guide*/, InputArray src, OutputArray dst, int dDepth) const override
    {
        boxFilter(src, dst, dDepth, {5, 5});
    }
};

TEST(Enhance, AddsTheDetailOfEachChannel)
{
    const Mat bytes = photo("coffee.png", CV_8UC3, {50, 40}), unit = toUnit(bytes);
    const Mat expected = unit + 5 * (unit - reference::guided(unit, unit, {"epgif", 16, 0.01}));
    Mat result, clipped;
    epgif::enhanceDetail(atDepth(bytes, CV_32F), result);
    EXPECT_LE(maxDifference(result, expected), 5 * kAccuracy);
    expected.convertTo(clipped, CV_8U, 255);
    result = bytes.clone();
    epgif::enhanceDetail(result, result);
    EXPECT_EQ(result.type(), CV_8UC3);
    EXPECT_LE(maxDifference(result, clipped), 1);
}

TEST(Enhance, TakesAnyFilterAndKeepsAlpha)
{
    const Mat image = noise({30, 20}, CV_16UC4, 1);
    Mat result, expected, detail;
    epgif::enhanceDetail(image, result, -1, makePtr<Blur>());
    blur(image, expected, {5, 5});
    mixChannels(image, expected, {3, 3});
    EXPECT_LE(maxDifference(result, expected), 1);
    epgif::extractDetail(image, detail, makePtr<Blur>());
    EXPECT_EQ(detail.type(), CV_32FC3);
    EXPECT_NEAR(detail.at<Vec3f>(9, 9)[1], image.at<Vec4w>(9, 9)[1] - expected.at<Vec4w>(9, 9)[1], 1);
    EXPECT_TRUE(refuses([&] { epgif::enhanceDetail(image, result, NAN); }, {"gain is nan"}));
    EXPECT_TRUE(refuses([&] { epgif::enhanceDetail(Mat(), result); }, {"src is empty"}));
}

TEST(Enhance, LeavesAnImageThatTheFilterHandsBack)
{
    struct Identity : epgif::Filter
    {
        void apply(InputArray /*guide*/, InputArray src, OutputArray dst, int /*dDepth*/) const override
        {
            dst.getMatRef() = src.getMat();
        }
    };
    const Mat image = noise({20, 14}, CV_32F, 1);
    Mat result;
    epgif::enhanceDetail(image, result, 5, makePtr<Identity>());
    EXPECT_EQ(maxDifference(result, noise({20, 14}, CV_32F, 1)), 0);
    EXPECT_EQ(maxDifference(image, result), 0);
}

TEST(Enhance, LumaAddsOneDetailToAllChannelsAtAnyDepth)
{
    const Mat bytes = photo("coffee.png", CV_8UC3, {50, 40}), floats = atDepth(bytes, CV_32F);
    Mat result, detail, byteDetail;
    epgif::enhanceLumaDetail(floats, result, 3);
    epgif::extractDetail(floats, detail, nullptr, true);
    epgif::extractDetail(bytes, byteDetail, nullptr, true);
    EXPECT_GT(norm(detail, NORM_INF), 0.01);
    EXPECT_LE(maxDifference(byteDetail / 255, detail), 1e-5);
    cvtColor(detail, detail, COLOR_GRAY2BGR);
    EXPECT_LE(maxDifference(result - floats, 3 * detail), 1e-6);
}

TEST(Enhance, LumaFollowsADeclaredRangeAsOneChannelDoes)
{
    Mat grey, asColor, expected, detail;
    photo("camera.png", CV_8U, {50, 40}).convertTo(grey, CV_16U, 16);
    cvtColor(grey, asColor, COLOR_GRAY2BGR);
    const auto bySource = epgif::createEPGIF(4), byGuide = epgif::createEPGIF(4);
    bySource->setSourceRange(4095);
    byGuide->setGuideRange(4095);
    const auto rog = epgif::createROG();
    rog->setGuideRange(4095);
    for (const Ptr<epgif::Filter>& filter : std::vector<Ptr<epgif::Filter>>{bySource, byGuide, rog})
    {
        epgif::extractDetail(grey, expected, filter);
        epgif::extractDetail(asColor, detail, filter, true);
        EXPECT_LE(maxDifference(detail, expected), 4095 * kAccuracy) << filter->getDefaultName();
    }
}

TEST(Enhance, HiddenColorHasNoWeightAndStays)
{
    std::vector<Ptr<epgif::Filter>> filters{nullptr, makePtr<Blur>()};
    for (const String& name : epgif::getFilterNames())
        filters.push_back(epgif::createFilter(name));
    Mat colour(24, 40, CV_8UC4, Scalar(200, 200, 200, 255)), grey(24, 40, CV_8UC2, Scalar(200, 90)), result;
    colour.colRange(20, 40) = Scalar(0, 0, 255, 0);
    grey.colRange(20, 40) = Scalar(7, 0);
    for (const Ptr<epgif::Filter>& filter : filters)
        for (const Mat& image : {colour, grey, atDepth(colour, CV_16U), atDepth(colour, CV_32F)})
            for (const auto enhance : {epgif::enhanceDetail, epgif::enhanceLumaDetail})
            {
                enhance(image, result, 5, filter);
                EXPECT_LE(maxDifference(toUnit(result), toUnit(image)), 1e-5)
                    << (filter ? filter->getDefaultName() : "default") << typeToString(image.type());
            }
}

TEST(Enhance, AnAlphaOfZeroEverywhereIsPadding)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {50, 40});
    Mat padded, expected, detail;
    merge(std::vector<Mat>{colour, Mat::zeros(colour.size(), CV_8U)}, padded);
    epgif::extractDetail(colour, expected);
    epgif::extractDetail(padded, detail);
    EXPECT_EQ(maxDifference(detail, expected), 0);
}

TEST(Enhance, TakesStatisticsFrozenOnAnImageWithAlpha)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {60, 50}), grey = photo("camera.png", CV_8U, {60, 50});
    for (const Mat& planes : {colour, grey})
        for (const int hidden : {0, 25})
        {
            Mat alpha(planes.size(), CV_8U, Scalar(255)), image, expected, detail;
            alpha.colRange(0, hidden) = 0;
            merge(std::vector<Mat>{planes.clone().setTo(0, alpha == 0), alpha}, image);
            const auto filter = epgif::createEPGIF(4, 0.1);
            const Mat withAlpha = filtered(*filter, noArray(), image, CV_32F);
            epgif::extractDetail(image, expected, filter);
            filter->freezeStatistics(image);
            epgif::extractDetail(image, detail, filter);
            EXPECT_LE(maxDifference(detail, expected), 255 * kAccuracy) << hidden;
            EXPECT_LE(maxDifference(filtered(*filter, noArray(), image, CV_32F), withAlpha), 255 * kAccuracy);
        }
}

} // namespace
