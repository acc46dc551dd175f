// Fusion's highlights and hues, and the range and encoding of its frames.

#include "support/brackets.hpp"
#include "support/files.hpp"
#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

Mat lumaLevels(const Mat& image)
{
    Mat levels;
    image.convertTo(levels, CV_8U, image.depth() == CV_8U ? 1 : 255);
    cvtColor(levels, levels, COLOR_BGR2GRAY);
    return levels;
}

/// The fraction of pixels that are nearly white, though the darkest frame has detail there.
double washedOut(const Mat& result, const Mat& darkest)
{
    return mean((lumaLevels(result) >= 245) & (lumaLevels(darkest) <= 220))[0] / 255;
}

std::vector<Mat> scaledBy(std::vector<Mat> frames, int depth, double factor)
{
    for (Mat& frame : frames)
    {
        Mat scaled;
        frame.convertTo(scaled, depth, factor);
        frame = scaled;
    }
    return frames;
}

Mat lightOf(const Mat& encoded)
{
    Mat light = encoded.clone();
    for (float& value : Mat1f(light.reshape(1)))
        value = value <= 0.04045f ? value / 12.92f : std::pow((value + 0.055f) / 1.055f, 2.4f);
    return light;
}

TEST(FusionTones, AWindowKeepsItsDetailAndWhiteStaysWhite)
{
    Mat light = photo("coffee.png", CV_32FC3, {256, 192}) * 0.05;
    const Rect window(120, 20, 70, 50), lamp(20, 130, 40, 40);
    light(window) = photo("chelsea.png", CV_32FC3, window.size()) * 3 + Scalar::all(1);
    light(lamp) = Scalar::all(100);
    std::vector<Mat> frames(3);
    for (int i = 0; i < 3; ++i)
    {
        pow(light * (0.15 * std::pow(7, i)), 1 / 2.2, frames[i]);
        frames[i].convertTo(frames[i], CV_8U, 255);
    }
    const Mat result = fused(frames);
    EXPECT_GT(washedOut(fused(frames, epgif::FUSION_MERTENS), frames[0]), 0.005);
    EXPECT_LT(washedOut(result, frames[0]), 0.001);
    const auto detail = [&](const Mat& image) {
        Mat fine;
        Laplacian(lumaLevels(image), fine, CV_32F);
        return norm(fine(window + Point(8, 8) - Size(16, 16)), NORM_L1);
    };
    EXPECT_GT(detail(result), 0.9 * detail(frames[0]));
    EXPECT_GT(mean(lumaLevels(result)(lamp + Point(10, 10) - Size(20, 20)))[0], 250);
}

TEST(FusionTones, ASkyThatClipsInBlueKeepsItsHue)
{
    const Mat scene = photo("rocket.jpg", CV_32FC3);
    const std::vector<Mat> frames{scaledBy({scene}, CV_8U, 168)[0], scaledBy({scene}, CV_8U, 789)[0]};
    const auto skyHue = [](const Mat& image) {
        Mat hue;
        blur(image(Rect(100, 200, 80, 100)), hue, {9, 9});
        cvtColor(hue, hue, COLOR_BGR2HSV);
        extractChannel(hue, hue, 0);
        return hue;
    };
    EXPECT_GT(maxDifference(skyHue(fused(frames, epgif::FUSION_MERTENS)), skyHue(scene)), 15);
    const Mat result = fused(frames);
    EXPECT_LT(maxDifference(skyHue(result), skyHue(scene)), 10);

    // No contour shows where the bright frame begins to clip.
    const auto bluenessAt = [&](int y) {
        const Scalar color = mean(result(Rect(230, y, 60, 1))) * 255;
        return color[0] - color[2];
    };
    for (int y = 10; y < 120; ++y)
        EXPECT_NEAR(bluenessAt(y), bluenessAt(y + 12), 12) << y;
}

TEST(FusionTones, ARangeGivesTheSameResultInAnyUnits)
{
    const std::vector<Mat> frames = bracket(CV_8UC3);
    for (const int method : {epgif::FUSION_DEFAULT, epgif::FUSION_KOU2017})
        for (const auto& [depth, range] :
             {std::pair{CV_32F, 255.}, {CV_64F, 1e-20}, {CV_16U, 4080.}, {CV_16F, 255.}})
        {
            const auto fusion = epgif::createExposureFusion(method);
            fusion->setRange(range);
            EXPECT_LE(
                maxDifference(fusedBy(*fusion, scaledBy(frames, depth, range / 255)), fused(frames, method)),
                kAccuracy)
                << method << ' ' << range;
        }
}

TEST(FusionTones, RefusesValuesFarFromTheRange)
{
    const std::vector<Mat> frames = bracket(CV_8UC3, {40, 30});
    EXPECT_TRUE(refuses([&] { fused(scaledBy({frames[2]}, CV_32F, 1)); },
                        {"frame 0 reaches 255", "0 to 1", "set the range"}));
    EXPECT_TRUE(refuses([&] { fused(scaledBy({frames[2]}, CV_32F, -2.0 / 255)); }, {"reaches -2"}));
    EXPECT_TRUE(refuses([&] { fused(scaledBy({frames[2]}, CV_64F, 1e100)); }, {"frame 0 reaches"}));
    EXPECT_TRUE(refuses([&] { fused(scaledBy(frames, CV_16U, 16)); }, {"no frame exceeds 4080", "4095"}));
    EXPECT_TRUE(refuses([&] { fused(scaledBy(frames, CV_16U, 16383.0 / 255)); }, {"no frame exceeds 16383"}));
    EXPECT_TRUE(checkRange(fused(scaledBy(frames, CV_32F, 1.2 / 255)), true, nullptr, 0, 1.000001));
    EXPECT_EQ(norm(fused(scaledBy(frames, CV_16U, 0))), 0);

    const auto fusion = epgif::createExposureFusion();
    EXPECT_TRUE(refuses([&] { fusion->setRange(-1); }, {"range is -1"}));
    EXPECT_TRUE(refuses([&] { fusedOneAtATime(*fusion, scaledBy(frames, CV_16U, 16)); }, {"exceeds 4080"}));
    fusion->clear();
    fusion->setRange(65535);
    EXPECT_NEAR(mean(fusedBy(*fusion, scaledBy({frames[1]}, CV_16U, 16)))[0] * 65535, mean(frames[1])[0] * 16,
                1);
    fusion->setRange(4095);
    EXPECT_TRUE(refuses([&] { fusedBy(*fusion, bracket(CV_16UC1)); }, {"0 to 4095"}));
}

TEST(FusionTones, LinearLightIsFusedAsItWouldBeSeen)
{
    const std::vector<Mat> encoded = bracket(CV_32FC3);
    std::vector<Mat> light(3);
    std::transform(encoded.begin(), encoded.end(), light.begin(), lightOf);
    const Mat expected = lightOf(fused(encoded));
    const auto fusion = epgif::createExposureFusion();
    fusion->setLinearLight(true);
    EXPECT_LE(maxDifference(fusedBy(*fusion, light), expected), kAccuracy);
    for (Mat& frame : light) // What a sensor would have clipped.
        Mat(frame.reshape(1)).setTo(500, frame.reshape(1) > 0.999);
    EXPECT_LE(maxDifference(fusedBy(*fusion, light), expected), kAccuracy);
    EXPECT_EQ(maxDifference(fusedOneAtATime(*fusion, light), fusedBy(*fusion, light)), 0);
    fusion->setRange(8);
    EXPECT_LE(maxDifference(fusedBy(*fusion, scaledBy(light, CV_32F, 8)), expected), kAccuracy);
}

TEST(FusionTones, TheSequencesAreLessWashedOutThanByEnfuse)
{
    if (dataPath("").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const auto rows = readCsv(dataPath("table5.csv"));
    double share = 0;
    for (size_t i = 1; i < rows.size(); ++i)
    {
        const std::vector<Mat> frames = exposureSequence(rows[i][0]);
        share += washedOut(fused(frames), frames[0]) / 17;
    }
    EXPECT_LT(share, 0.0033);
}

} // namespace
