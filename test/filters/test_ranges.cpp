// Data that does not fit its range: the warning, and estimateRange().

#include "support/brackets.hpp"
#include "support/filters.hpp"

#include <opencv2/core/utils/logger.hpp>

namespace {

using namespace cv;
using namespace support;

struct Warnings : epgif::CallObserver
{
    void warn(const String& message) override { text += message; }
    String text;
};

String warningsOf(const std::function<void()>& call)
{
    Warnings warnings;
    call();
    return warnings.text;
}

Mat stretched(int type, double low, double span)
{
    Mat image;
    photo("camera.png", CV_8UC(CV_MAT_CN(type))).convertTo(image, type, span / 255, low);
    return image;
}

TEST(Ranges, EveryFilterWithARangeWarnsOfAMisfit)
{
    const Rect part(150, 100, 90, 70);
    const Mat terrain = stretched(CV_32F, 500, 100)(part), twelveBits = stretched(CV_16U, 0, 4095)(part);
    for (const String& name : epgif::getFilterNames())
    {
        const auto filter = epgif::createFilter(name);
        const auto tells = [&](const Mat& image, const char* words) {
            return warningsOf([&] { filtered(*filter, noArray(), image); }).find(words) != String::npos;
        };
        EXPECT_EQ(tells(terrain, "too little"), name != "gsf") << name;
        EXPECT_EQ(tells(twelveBits, "too much"), name != "gsf") << name;
    }
}

TEST(Ranges, TheWarningNamesTheImageThatMisfits)
{
    const Mat bytes = stretched(CV_8U, 0, 255), narrow = stretched(CV_16UC3, 6000, 9000);
    Mat result;
    const auto names = [&](const char* words, const std::function<void()>& call) {
        return warningsOf(call).find(words) != String::npos;
    };
    EXPECT_TRUE(names("the guide spans", [&] { epgif::createGIF()->apply(narrow, bytes, result); }));
    EXPECT_TRUE(names("the source spans", [&] { epgif::createEPGIF()->apply(bytes, narrow, result); }));
    EXPECT_TRUE(names("the image spans", [&] { epgif::enhanceDetail(narrow, result); }));
    EXPECT_TRUE(names("the image spans", [&] { epgif::enhanceLumaDetail(narrow, result); }));
    EXPECT_TRUE(names("the image spans", [&] { epgif::enhancePhoto(narrow, result); }));
    EXPECT_TRUE(names("the guide spans", [&] {
        epgif::createGIF()->upsample(narrow, bytes({0, 64}, {0, 64}), result);
    }));
}

TEST(Ranges, NothingIsSaidWhereTheRangeFitsOrDoesNotMatter)
{
    const Mat terrain = stretched(CV_32F, 500, 100), bytes = stretched(CV_8U, 100, 3);
    Mat result, spiked = stretched(CV_32F, 0, 1), holed = spiked.clone();
    spiked({0, 9}, {0, 9}) = 1e6;
    holed.rowRange(0, 300) = -9999;
    const auto filter = epgif::createEPGIF(), told = epgif::createEPGIF();
    told->setGuideRange(100);
    std::vector<Mat> dark = bracket(CV_32FC3);
    for (Mat& frame : dark)
        frame *= 1e-3;
    EXPECT_EQ("", warningsOf([&] {
                  for (const Mat& image : {bytes, spiked, stretched(CV_16U, 0, 40000),
                                           stretched(CV_32F, 0.5, 0.05), Mat(9, 9, CV_32F, Scalar(500))})
                      filter->apply(noArray(), image, result);
                  filter->applyMasked(noArray(), holed, holed >= 0, result);
                  told->apply(noArray(), terrain, result);
                  epgif::createGIF()->apply(bytes, terrain, result);
                  epgif::guidedFilter(terrain, terrain, result, 4, 100);
                  epgif::guidedUpsample(terrain, terrain({0, 64}, {0, 64}), result);
                  fused(dark, epgif::FUSION_EPGIF_PAPER);
              }));
}

TEST(Ranges, WithoutAnObserverTheLoggerIsTold)
{
    const auto level = utils::logging::setLogLevel(utils::logging::LOG_LEVEL_WARNING);
    testing::internal::CaptureStderr();
    filtered(*epgif::createGIF(), noArray(), stretched(CV_32F, 500, 100));
    EXPECT_NE(testing::internal::GetCapturedStderr().find("does not fit the range"), std::string::npos);
    utils::logging::setLogLevel(level);
}

TEST(Ranges, TheEstimateIgnoresOutliersHolesAndAlpha)
{
    Mat1f ramp(700, 900);
    RNG(1).fill(ramp, RNG::UNIFORM, 500, 600);
    EXPECT_NEAR(epgif::estimateRange(ramp), 98, 0.5);
    ramp({0, 40}, {0, 40}) = 1e30;
    ramp.rowRange(600, 700) = NAN;
    ramp.colRange(800, 900) = -9999;
    const Mat valid = ramp != -9999;
    EXPECT_NEAR(epgif::estimateRange(ramp, valid), 98, 1);
    EXPECT_NEAR(epgif::estimateRange(std::vector<Mat>{ramp, Mat1f(ramp.size(), 1.f)}, valid), 98, 1);
    Mat1w flat(500, 500, 7);
    EXPECT_EQ(epgif::estimateRange(flat), 1);
    flat(3, 3) = 47;
    EXPECT_EQ(epgif::estimateRange(flat), 40);
}

TEST(Ranges, NoRegularPatternHidesFromTheEstimate)
{
    // Every fourth pixel of every fourth row, at any phase, is all that a regular sample would see.
    for (int phase = 0; phase < 4; ++phase)
    {
        Mat1f image(512, 512);
        RNG(1).fill(image, RNG::UNIFORM, 0, 1000);
        for (int y = phase; y < image.rows; y += 4)
            for (int x = phase; x < image.cols; x += 4)
                image(y, x) = 500 + image(y, x) / 1000;
        EXPECT_NEAR(epgif::estimateRange(image), 980, 10);
    }
}

} // namespace
