// estimateForeground(), replaceBackground() and blurBackground().

#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

Mat over(const Composite& scene, InputArray background)
{
    Mat result;
    epgif::replaceBackground(scene.photo, scene.alpha, background, result);
    return result;
}

TEST(Foreground, HasNoFringeAndKeepsOpaquePixelsAtAnyDepth)
{
    const Composite scene;
    const Mat partial = (scene.alpha > 0.1) & (scene.alpha < 1);
    for (const int depth : {CV_8U, CV_16U, CV_16F, CV_32F, CV_64F})
    {
        const Mat image = atDepth(scene.photo, depth);
        Mat colors;
        epgif::estimateForeground(image, scene.alpha, colors);
        ASSERT_EQ(colors.type(), image.type());
        const auto errorOf = [&](const Mat& estimate) {
            return norm(toUnit(estimate), toUnit(scene.foreground), NORM_L1, partial);
        };
        EXPECT_LT(errorOf(colors), 0.15 * errorOf(image)) << depthToString(depth);
        EXPECT_EQ(norm(toUnit(colors), toUnit(image), NORM_INF, scene.alpha == 1), 0);
    }
}

TEST(Foreground, ContinuesOverTheBackgroundAndKeepsThePhotosAlpha)
{
    Mat1f alpha = toUnit(disc({60, 50}, {30, 25}, 15));
    blur(alpha, alpha, {5, 5});
    Mat grey, image, colors;
    alpha.convertTo(grey, CV_8U, 150, 50);
    merge(std::vector{grey, Mat(grey.size(), CV_8U, Scalar(77))}, image);
    epgif::estimateForeground(image, alpha, colors);
    EXPECT_LE(maxDifference(colors, Mat(image.size(), CV_8UC2, Scalar(200, 77))), 8);
    for (const Size size : {Size(1, 1), Size(1, 7), Size(9, 1)})
    {
        epgif::estimateForeground(Mat(size, CV_8UC3, Scalar(9, 99, 199)), noise(size, CV_8U, 1), colors);
        EXPECT_EQ(maxDifference(colors, Mat(size, CV_8UC3, Scalar(9, 99, 199))), 0);
    }
}

TEST(Foreground, OfASmallSubjectFillsTheWholePicture)
{
    const Mat alpha = disc({512, 512}, {200, 300}, 40), red(alpha.size(), CV_8UC3, Scalar(0, 0, 255));
    Mat image(alpha.size(), CV_8UC3, Scalar(0, 255, 0)), colors;
    red.copyTo(image, alpha);
    epgif::estimateForeground(image, alpha, colors);
    EXPECT_EQ(maxDifference(colors, red), 0);
}

TEST(Foreground, IsTheSameInAnyUnits)
{
    const Composite scene({50, 41});
    Mat expected, other, colors;
    epgif::estimateForeground(Mat3f(scene.photo), scene.alpha, expected);
    for (const auto& [depth, gain, offset] : {std::tuple(CV_8S, 1.0, -128.0),
                                              {CV_16S, 9, -999},
                                              {CV_32S, 1, 1e9},
                                              {CV_32F, 1e35, 0},
                                              {CV_64F, 1e-3, 1e8}})
    {
        scene.photo.convertTo(other, CV_64F, gain, offset);
        other.convertTo(other, depth);
        epgif::estimateForeground(other, scene.alpha, colors);
        ASSERT_EQ(colors.depth(), depth);
        expected.convertTo(other, CV_64F, gain, offset);
        EXPECT_LE(maxDifference(colors, other) / gain, 1) << depthToString(depth);
    }
}

TEST(ReplaceBackground, LeavesNoFringeAndCopiesSolidPixels)
{
    const Composite scene;
    const Mat behind = photo("coffee.png", CV_8UC3, scene.photo.size());
    Mat truth, plain;
    blendLinear(scene.foreground, behind, scene.alpha, Mat1f(1 - scene.alpha), truth);
    blendLinear(scene.photo, behind, scene.alpha, Mat1f(1 - scene.alpha), plain);
    const Mat result = over(scene, behind);
    EXPECT_LT(meanDifference(result, truth), 0.2 * meanDifference(plain, truth));
    EXPECT_EQ(norm(result, truth, NORM_INF, (scene.alpha == 0) | (scene.alpha == 1)), 0);

    for (const int depth : {CV_16U, CV_16F, CV_32F})
    {
        EXPECT_EQ(maxDifference(over(scene, atDepth(behind, depth)), result), 0) << depthToString(depth);
        Mat deep = atDepth(scene.photo, depth);
        epgif::replaceBackground(deep, scene.alpha, behind, deep);
        EXPECT_LT(maxDifference(toUnit(deep), toUnit(result)), 1.0 / 255) << depthToString(depth);
    }
    Mat inPlace = behind.clone();
    epgif::replaceBackground(scene.photo, scene.alpha, inPlace, inPlace);
    EXPECT_EQ(maxDifference(inPlace, result), 0);
}

TEST(ReplaceBackground, TakesAColorOrAPictureOfAnyShape)
{
    const Composite scene({80, 40});
    const Mat expected = over(scene, Mat(scene.photo.size(), CV_8UC3, Scalar(9, 99, 199)));
    EXPECT_EQ(maxDifference(over(scene, Scalar(9, 99, 199)), expected), 0);
    EXPECT_EQ(maxDifference(over(scene, Vec3b(9, 99, 199)), expected), 0);
    EXPECT_EQ(maxDifference(over(scene, Mat(1, 1, CV_8UC4, Scalar(9, 99, 199, 50))), expected), 0);
    EXPECT_EQ(over(scene, Mat(3, 7, CV_8U, Scalar(77))).at<Vec3b>(0, 0), Vec3b::all(77));

    // Of a tall picture only the middle shows, undistorted.
    Mat tall = noise({160, 400}, CV_8UC3, 1);
    resizedTo(expected, {160, 80}, INTER_NEAREST).copyTo(tall.rowRange(160, 240));
    EXPECT_EQ(maxDifference(over(scene, tall), over(scene, expected)), 0);
}

TEST(BlurBackground, IsAGaussianWithoutTheSubjectsGlow)
{
    const Mat image = photo("coffee.png", CV_8UC3, {301, 200}), subject = disc(image.size(), {150, 90}, 40);
    Mat result, expected;
    for (const double sigma : {0.7, 2.0, 5.0, 13.0})
    {
        epgif::blurBackground(image, Mat::zeros(image.size(), CV_8U), result, sigma);
        GaussianBlur(image, expected, {}, sigma, 0, BORDER_REFLECT);
        EXPECT_LT(meanDifference(result, expected), 0.7) << sigma;
    }
    epgif::blurBackground(image, subject, result);
    epgif::blurBackground(image, subject, expected, 3.01);
    EXPECT_LE(maxDifference(result, expected), 1);

    const Mat bright = Mat(image.size(), CV_8UC3, Scalar(20, 30, 40)).setTo(Scalar::all(255), subject);
    for (const double sigma : {0.1, 8.0, 1e5})
    {
        epgif::blurBackground(bright, subject, result, sigma);
        EXPECT_LE(maxDifference(result, bright), 1) << sigma;
    }
}

TEST(Composites, TakeAnySizeKeepThePhotosAlphaAndAreTheSameOnAnyThreads)
{
    for (const Size size : {Size(1, 1), Size(1, 37), Size(131, 2), Size(70, 150)})
        for (const int channels : {1, 2, 3, 4})
        {
            const Mat image = noise(size, CV_8UC(channels), 1), alpha = noise(size, CV_8U, 2);
            const auto results = [&](int threads) {
                const ScopedThreads scoped(threads);
                std::vector<Mat> made(2);
                epgif::replaceBackground(image, alpha, noise({9, 5}, CV_16UC3, 3), made[0]);
                epgif::blurBackground(image, alpha, made[1], 4);
                Mat both;
                vconcat(made, both);
                return both;
            };
            const Mat both = results(1);
            ASSERT_EQ(both.type(), image.type());
            EXPECT_EQ(maxDifference(both, results(3)), 0);
            const auto lastChannel = [=](const Mat& pixels) {
                return pixels.reshape(1, static_cast<int>(pixels.total())).col(channels - 1);
            };
            EXPECT_TRUE(channels % 2 ||
                        maxDifference(lastChannel(both), lastChannel(repeat(image, 2, 1))) == 0);
        }
}

TEST(Composites, RefuseBadArgumentsByName)
{
    const Composite scene({8, 8});
    Mat result;
    EXPECT_TRUE(refuses([&] { epgif::estimateForeground(scene.photo, scene.alpha.row(0), result); },
                        {"alpha is 8x1", "photo is 8x8"}));
    EXPECT_TRUE(refuses([&] { over(scene, Mat()); }, {"background is empty"}));
    EXPECT_TRUE(refuses([&] { over(scene, noise({8, 8}, CV_8UC(5), 1)); }, {"background has 5 channels"}));
    EXPECT_TRUE(refuses([&] { over(scene, Scalar(NAN)); }, {"background has NaN"}));
    EXPECT_TRUE(
        refuses([&] { epgif::blurBackground(scene.photo, scene.alpha, result, -1); }, {"sigma is -1"}));
}

} // namespace
