#include "support/brackets.hpp"
#include "support/filters.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

/// Three noisy exposures of a scene with a ball. `places` gives its x in each, as a fraction of the width.
std::vector<Mat> rollingBall(Size size, int channels, const Vec3d& places)
{
    std::vector<Mat> frames(3);
    for (int i = 0; i < 3; ++i)
    {
        Mat scene, grain(size, CV_32FC(channels));
        resize(photo("chelsea.png", CV_32FC(channels)), scene, size, 0, 0, INTER_CUBIC);
        circle(scene, Point(cvRound(places[i] * size.width), size.height / 2), size.height / 9,
               {0.15, 0.1, 0.8}, FILLED);
        RNG(i + 1).fill(grain, RNG::NORMAL, Scalar::all(0), Scalar::all(1.5));
        Mat(scene * (110 * std::pow(2, i)) + grain).convertTo(frames[i], CV_8U);
    }
    return frames;
}

Ptr<epgif::ExposureFusion> deghosting(int method = epgif::FUSION_DEFAULT)
{
    auto fusion = epgif::createExposureFusion(method);
    fusion->setDeghosting(true);
    return fusion;
}

TEST(FusionGhosts, WhatMovedComesFromTheMiddleFrameInAnyOrder)
{
    for (const int channels : {1, 3})
        for (const int method : {epgif::FUSION_DEFAULT, epgif::FUSION_MERTENS, epgif::FUSION_KOU2017})
        {
            const std::vector<Mat> frames = rollingBall({180, 120}, channels, {0.2, 0.5, 0.6});
            const Mat expected = fused(rollingBall({180, 120}, channels, Vec3d::all(0.5)), method);
            const Mat result = fusedBy(*deghosting(method), frames);
            EXPECT_LT(PSNR(fused(frames, method), expected, 1), 30) << channels << ' ' << method;
            EXPECT_GT(PSNR(result, expected, 1), 38) << channels << ' ' << method;
            EXPECT_LE(maxDifference(fusedOneAtATime(*deghosting(method), {frames[1], frames[0], frames[2]}),
                                    result),
                      kAccuracy);
        }
}

TEST(FusionGhosts, LargeFramesAreComparedAtASmallerSize)
{
    const Size size(1101, 761);
    const std::vector<Mat> frames = rollingBall(size, 3, {0.2, 0.5, 0.8});
    EXPECT_GT(PSNR(fusedBy(*deghosting(), frames), fused(rollingBall(size, 3, Vec3d::all(0.5))), 1), 36);
}

TEST(FusionGhosts, WhatMovedComesFromTheChosenReference)
{
    const Vec3d places(0.2, 0.5, 0.8);
    const std::vector<Mat> frames = rollingBall({180, 120}, 3, places);
    const auto fusion = deghosting();
    for (const int reference : {0, 2})
    {
        fusion->setReference(2 - reference);
        const Mat expected = fused(rollingBall({180, 120}, 3, Vec3d::all(places[reference])));
        EXPECT_GT(PSNR(fusedOneAtATime(*fusion, {frames[2], frames[1], frames[0]}), expected, 1), 36)
            << reference;
    }
    fusion->setReference(3);
    EXPECT_TRUE(refuses([&] { fusedBy(*fusion, frames); }, {"reference is 3", "from 0 to 2"}));
    fusion->setReference(1);
    const Mat opaque(9, 9, CV_8UC2, Scalar::all(255));
    EXPECT_TRUE(refuses(
        [&] {
            fusedBy(*fusion, std::vector<Mat>{opaque, opaque * 0});
        },
        {"frame 1", "transparent"}));
}

TEST(FusionGhosts, LargePlainObjectsAndFaintTintsAreGone)
{
    const std::vector<Mat> still = rollingBall({300, 200}, 3, Vec3d::all(0.85));
    const Mat expected = fused(still);
    const auto levelsLeft = [&](const Mat& result, Rect patch) {
        Mat difference; // Smoothed, since paint cannot have the grain of the frame that it replaces.
        blur(result - expected, difference, {5, 5});
        return 255 * norm(difference(patch), NORM_L1) / (3 * patch.area());
    };
    const auto expectGone = [&](Rect patch, double kept, const Scalar& added, double mostLevels) {
        const std::vector<Mat> frames{still[0], still[1], still[2].clone()};
        Mat(still[2](patch) * kept + added).copyTo(frames[2](patch));
        EXPECT_GT(levelsLeft(fused(frames), patch), 5) << patch;
        EXPECT_LT(levelsLeft(fusedBy(*deghosting(), frames), patch), mostLevels) << patch;
    };
    expectGone({40, 50, 134, 90}, 0, {90, 140, 60}, 2);
    expectGone({20, 40, 175, 120}, 0, Scalar::all(128), 3); // 35% of the frame leaves about 2.5.
    expectGone({40, 120, 40, 40}, 1, {30, 0, -12}, 2);
}

TEST(FusionGhosts, ParallaxLeavesNoDoubleOutlines)
{
    const std::vector<Mat> still = rollingBall({300, 200}, 3, Vec3d::all(0.85));
    const Rect near(60, 50, 120, 100);
    std::vector<Mat> frames;
    for (int i = 0; i < 3; ++i)
        still[i](near + Point(2 * (i - 1), 2 * (i - 1))).copyTo(frames.emplace_back(still[i].clone())(near));
    const Mat expected = fused(still)(near);
    EXPECT_GT(PSNR(fusedBy(*deghosting(), frames)(near), expected, 1),
              PSNR(fused(frames)(near), expected, 1) + 10);
}

TEST(FusionGhosts, EnlargedPaintKeepsTheFineDetailOfTheReference)
{
    const Mat grain = noise({1101, 761}, CV_8U, 1) * 0.15 + 60;
    const Rect ghost(300, 200, 300, 300);
    const std::vector<Mat> frames{grain * 0.5, grain, grain * 1.5};
    frames[2](ghost) = 30;
    Scalar mean, deviation, wanted;
    meanStdDev(fusedBy(*deghosting(), frames)(ghost), mean, deviation);
    meanStdDev(toUnit(grain(ghost)), mean, wanted);
    EXPECT_GT(deviation[0], 0.9 * wanted[0]);
}

TEST(FusionGhosts, TheWalkerLeavesNoStainsInTheForest)
{
    if (dataPath("brackets").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    std::vector<Mat> frames(4);
    for (int i = 0; i < 4; ++i)
        frames[i] = imread(dataPath(format("brackets/forest/%d.jpg", i)));
    // The trunk behind his blue jumper is brown all over.
    Mat trunk, blueOverRed;
    blur(fusedBy(*deghosting(), frames)(Rect(850, 100, 80, 250)), trunk, {15, 15});
    transform(trunk, blueOverRed, Matx13f(1, 0, -1));
    EXPECT_EQ(countNonZero(blueOverRed > 0), 0);
}

TEST(FusionGhosts, AStillSceneDoesNotChange)
{
    for (const auto& frames :
         {rollingBall({180, 120}, 3, Vec3d::all(0.5)), bracket(CV_16UC3), bracket(CV_8UC1, {3, 2}, 5)})
        EXPECT_EQ(maxDifference(fusedBy(*deghosting(), frames), fused(frames)), 0);
}

TEST(FusionGhosts, WhereTheMiddleFrameIsClippedTheNearestDecides)
{
    // A bird crosses a sky that is clipped in all but the two darkest frames.
    const auto stack = [](int firstBird) {
        std::vector<Mat> frames(5);
        for (int i = 0; i < 5; ++i)
        {
            Mat scene = photo("coffee.png", CV_32FC3, {160, 120}) * 0.3;
            scene.rowRange(0, 60) = photo("chelsea.png", CV_32FC3, {160, 60}) * 0.5 + Scalar::all(2.2);
            scene(Rect(i == 0 ? firstBird : 100, 20, 16, 16)) = Scalar::all(1.1);
            scene.convertTo(frames[i], CV_8U, 255.0 / 9 * std::pow(3, i));
        }
        return frames;
    };
    const Rect ghost(30, 20, 16, 16);
    const Mat expected = fused(stack(100))(ghost);
    EXPECT_LT(PSNR(fused(stack(30))(ghost), expected, 1), 30);
    EXPECT_GT(PSNR(fusedBy(*deghosting(), stack(30))(ghost), expected, 1), 38);
}

} // namespace
