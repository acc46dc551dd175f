// Bad input is refused by name, and leaves dst and the parameters as they were.

#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

TEST(Errors, BadImages)
{
    const Mat image = noise({8, 6}, CV_8U, 1), kept(2, 2, CV_8U, Scalar(7));
    const int cube[] = {2, 2, 2};
    uchar unread = 0;
    for (const String& name : epgif::getFilterNames())
    {
        Mat dst = kept.clone();
        const auto apply = [&](InputArray guide, InputArray src, int dDepth,
                               const std::vector<std::string>& words) {
            EXPECT_TRUE(refuses([&] { epgif::createFilter(name)->apply(guide, src, dst, dDepth); }, words))
                << name;
            EXPECT_EQ(maxDifference(dst, kept), 0);
        };
        apply(image, Mat(), -1, {"src is empty"});
        apply(noise({16, 12}, CV_8U, 1), image, -1, {"guide is 16x12", "src is 8x6"});
        apply(image, image, 25, {"dDepth is 25", "CV_8U"});
        apply(noArray(), Mat(3, cube, CV_8U), -1, {"src has 3 dimensions"});
        apply(noise({8, 6}, CV_8UC(5), 1), image, -1, {"guide has 5 channels"});
        apply(image, std::vector<Mat>{image, toUnit(image)}, -1, {"src[1] is CV_64F", "CV_8U"});
        apply(image, std::vector<Mat>{image, kept}, -1, {"src[1] is 2x2", "8x6"});
        apply(image, std::vector<Mat>(513, image), -1, {"513 channels", std::to_string(CV_CN_MAX)});
        apply(noArray(), Mat(1, (1 << 20) + 1, CV_8U, &unread), -1, {"1048577x1", "1048576"});
        apply(noArray(), Mat(40000, 40000, CV_8U, &unread), -1, {"40000x40000", "1073741824"});
        Mat1f typed;
        EXPECT_TRUE(
            refuses([&] { epgif::createFilter(name)->apply(image, image, typed); }, {"dst", "CV_32FC1"}));
    }
    Mat dst;
    EXPECT_TRUE(refuses([&] { epgif::createGIF()->applyMasked(image, image, toUnit(image), dst); },
                        {"valid is CV_64FC1", "CV_8UC1"}));
    EXPECT_TRUE(refuses([&] { epgif::createGIF()->applyMasked(image, image, kept, dst); }, {"valid is 2x2"}));
    for (const float weight : {-0.5f, 255.f, NAN})
        EXPECT_TRUE(
            refuses([&] { epgif::createGIF()->applyMasked(image, image, Mat1f(image.size(), weight), dst); },
                    {"valid has", "(0, 0)", "[0, 1]"}));
}

TEST(Errors, BadParameters)
{
    const auto filter = epgif::createEPGIF(5, 0.5);
    EXPECT_TRUE(refuses([&] { filter->setRadius(-1); }, {"radius is -1", "[0, 1000000]"}));
    EXPECT_TRUE(refuses([&] { filter->setLambda(-0.5); }, {"lambda is -0.5", "[0, "}));
    EXPECT_TRUE(refuses([&] { filter->setLambda(NAN); }, {"lambda is nan"}));
    EXPECT_TRUE(refuses([&] { filter->setLambda(HUGE_VAL); }, {"lambda is inf"}));
    EXPECT_TRUE(refuses([&] { filter->setC(1.5); }, {"c is 1.5", "[0, 1]"}));
    EXPECT_TRUE(refuses([&] { filter->setBeta(0); }, {"beta is 0", "(0, "}));
    EXPECT_TRUE(refuses([&] { filter->setScale(2); }, {"scale is 2", "(0, 1]"}));
    EXPECT_TRUE(refuses([&] { filter->setGuideRange(-1); }, {"guideRange is -1"}));
    EXPECT_TRUE(
        refuses([&] { filter->setWindowBorder(BORDER_DEFAULT); }, {"windowBorder is 4", "WINDOW_CLIPPED"}));
    EXPECT_TRUE(refuses([&] { epgif::createSKWGIF()->setGuideMode(epgif::GUIDE_COLOR); },
                        {"guideMode is 3", "SKWGIF"}));
    EXPECT_TRUE(refuses([&] { filter->setEdgeSlope(2); }, {"edgeSlope is 2", "SLOPE_FITTED"}));
    EXPECT_EQ(filter->getRadius(), 5);
    EXPECT_EQ(filter->getLambda(), 0.5);
    EXPECT_TRUE(refuses([] { epgif::createGGIF(-3); }, {"radius is -3"}));
    EXPECT_TRUE(refuses([] { epgif::createSKWGIF(129); }, {"radius is 129", "128"}));
    EXPECT_TRUE(refuses([] { epgif::createROG(0.01, 0); }, {"sigma1 is 0"}));
    EXPECT_TRUE(refuses([] { epgif::createFilter("blur"); }, {"'blur'", "epgif, gif"}));
    EXPECT_EQ(epgif::createFilter("AnisGF")->getDefaultName(), "opencv_epgif_AnisGF");
}

TEST(Limits, TheLargestRadiusIsQuickAndGivesTheMean)
{
    const Mat image = noise({7, 5}, CV_32F, 1);
    for (const bool reflected : {false, true})
    {
        const Mat result = filtered(*makeFilter({"gif", 1000000, 1e9, reflected}), noArray(), image);
        EXPECT_LE(maxDifference(result, Mat(image.size(), CV_32F, mean(image))), 1e-5);
    }
}

} // namespace
