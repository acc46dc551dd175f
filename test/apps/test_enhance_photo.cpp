#include "report/enhancement/task.hpp"
#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

Mat enhanced(const Mat& image, double detail = 1, double shadows = 0, double highlights = 0,
             double noise = -1)
{
    Mat result;
    epgif::enhancePhoto(image, result, detail, shadows, highlights, noise);
    return result;
}

const report::Enhancer kAtDefaults = [](const Mat& image) { return enhanced(image); };

/// Ground of one colour, whose right half has waves of 6 levels. It has 40 waves to its height of `side`.
Mat waves(int side, const Scalar& color = Scalar::all(120))
{
    Mat3f image(side, 2 * side);
    image.forEach([&](Vec3f& pixel, const int* at) {
        const double wave = at[1] < side ? 0 : 6 * std::sin(2 * CV_PI * 40 * at[1] / side);
        pixel = Vec3d(color[0], color[1], color[2]) + Vec3d::all(wave);
    });
    return image / 255;
}

double deviationIn(const Mat& image, Rect part)
{
    Scalar mean, deviation;
    meanStdDev(toUnit(image(part)), mean, deviation);
    return deviation[0];
}

double gainOnWaves(const Mat& image, const Mat& result)
{
    const int side = image.rows;
    const Rect part(side * 5 / 4, side / 4, side / 2, side / 2);
    return deviationIn(result, part) / deviationIn(image, part);
}

TEST(EnhancePhoto, MeetsItsTargetsOnTheEvaluationData)
{
    if (dataPath("depth").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    std::vector<Mat> photos;
    for (const std::string name : {"aloe", "art", "books", "dolls", "teddy"})
        photos.push_back(imread(dataPath("depth/" + name + "-photo.png")));
    const auto scores =
        report::scoreEnhancement(kAtDefaults, photos, {report::whiteNoise(1), report::whiteNoise(5)});
    EXPECT_GE(scores.textureGain, 1.8);
    EXPECT_LE(scores.noiseGain, 1.05);
    EXPECT_LE(scores.halo, 1.5);
    EXPECT_LE(scores.clipped, 0.2);
}

TEST(EnhancePhoto, LeavesEveryKindOfNoiseAndStrongEdges)
{
    const Mat rocket = photo("rocket.jpg", CV_8UC3, {320, 400});
    for (const report::Noise& noise : report::cameraNoises())
    {
        const auto scores = report::scoreEnhancement(kAtDefaults, {rocket}, {noise});
        EXPECT_GT(scores.textureGain, 1.2) << noise.name;
        EXPECT_LE(scores.noiseGain, 1.05) << noise.name;
        EXPECT_LE(scores.halo, 1.5) << noise.name;
        EXPECT_EQ(scores.clipped, 0) << noise.name;
    }
}

TEST(EnhancePhoto, FollowsNoiseThatVariesWithBrightness)
{
    Mat image;
    hconcat(withNoise(Mat(200, 150, CV_8U, Scalar(40)), 8), withNoise(Mat(200, 150, CV_8U, Scalar(200)), 1),
            image);
    image.row(50).colRange(170, 280) -= 5;
    const Mat result = enhanced(image);
    const Rect dark(10, 10, 110, 180), line(180, 46, 90, 9);
    EXPECT_LT(deviationIn(result, dark), 1.02 * deviationIn(image, dark));
    EXPECT_GT(deviationIn(result, line), 1.3 * deviationIn(image, line));
}

TEST(EnhancePhoto, TakesTheNoiseThatItIsTold)
{
    const Mat image = withNoise(Mat(90, 90, CV_16U, Scalar(30000)), 1000);
    EXPECT_LT(meanDifference(enhanced(image, 1, 0, 0, 1000), image), 10);
    EXPECT_GT(meanDifference(enhanced(image, 1, 0, 0, 0), image), 1000);
}

TEST(EnhancePhoto, KeepsTheContrastOfWiresAndBirds)
{
    for (const double contrast : {8, 30, 150})
    {
        Mat sky(160, 160, CV_8U, Scalar(200));
        sky.col(40) -= contrast;
        const Rect bird(100, 80, 3, 3);
        sky(bird) -= contrast;
        sky = withNoise(sky, 3);
        const Mat result = enhanced(sky);
        EXPECT_LE(mean(result.col(40))[0], mean(sky.col(40))[0]) << contrast;
        EXPECT_LE(mean(result(bird))[0], mean(sky(bird))[0]) << contrast;
        EXPECT_GE(mean(result.col(43))[0], mean(sky.col(43))[0] - 0.5) << contrast;
    }
}

TEST(EnhancePhoto, IsAsStrongAtAnySizeAndBesideAnyContent)
{
    const Mat image = withNoise(waves(480), 0.002), large = withNoise(waves(1100), 0.002);
    const double gain = gainOnWaves(image, enhanced(image));
    EXPECT_GT(gain, 1.8);
    EXPECT_NEAR(gainOnWaves(large, enhanced(large)), gain, 0.1 * gain);
    const Mat busy = image.clone();
    photo("coffee.png", CV_32FC3, {300, 400}).copyTo(busy(Rect(0, 0, 300, 400)));
    EXPECT_NEAR(gainOnWaves(busy, enhanced(busy)), gain, 0.03 * gain);
}

TEST(EnhancePhoto, IsGentlerOnSkinOfAnyTone)
{
    const auto addedOn = [](const Scalar& color) {
        const Mat image = waves(300, color);
        return gainOnWaves(image, enhanced(image, 1, 0, 0, 0)) - 1;
    };
    for (const Scalar& skin : {Scalar(150, 170, 215), Scalar(50, 70, 110)})
        EXPECT_LT(addedOn(skin), 0.5 * addedOn({skin[2], skin[1], skin[0]}));
}

TEST(EnhancePhoto, LiftsShadowsAndLowersHighlightsWithoutHalos)
{
    Mat step(100, 200, CV_8U, Scalar(30));
    step.colRange(100, 200) = 225;
    for (const auto& [shadows, highlights] : {std::pair{1, 0}, {0, 1}})
    {
        const Mat1b result = enhanced(step, 0, shadows, highlights);
        EXPECT_TRUE(shadows ? result(0, 0) > 65 : result(0, 0) == 30);
        EXPECT_TRUE(highlights ? result(0, 199) < 205 : result(0, 199) == 225);
        EXPECT_LE(norm(result.colRange(0, 100), Mat1b(100, 100, result(0, 0)), NORM_INF), 1);
        EXPECT_LE(norm(result.colRange(100, 200), Mat1b(100, 100, result(0, 199)), NORM_INF), 1);
    }
}

TEST(EnhancePhoto, KeepsBlackAndWhiteAndTheOrderOfTones)
{
    Mat1f ramp(40, 1000);
    ramp.forEach([](float& value, const int* at) { value = static_cast<float>(at[1]) / 999; });
    const Mat1f result = enhanced(ramp, 0, 1, 1).row(20);
    EXPECT_EQ(result(0), 0);
    EXPECT_EQ(result(999), 1);
    EXPECT_TRUE(std::is_sorted(result.begin(), result.end()));
}

TEST(EnhancePhoto, KeepsHueAndSaturationAndTheRange)
{
    const Mat3f image = photo("coffee.png", CV_32FC3, {200, 150}), result = enhanced(image, 5, 1, 1);
    EXPECT_GT(meanDifference(image, result), 0.03);
    EXPECT_TRUE(checkRange(result, true, nullptr, 0, 1 + 1e-6));
    double turn = 0;
    for (int i = 0; i < image.size().area(); ++i)
        turn = std::max(turn, norm(image(i).cross(result(i))));
    EXPECT_LT(turn, 1e-6);
}

TEST(EnhancePhoto, DoesNotFlickerWhileTheCameraPans)
{
    const Mat scene = photo("astronaut.png", CV_32FC3, {330, 300}) * 255;
    const auto changeAt = [&](int shift) {
        const Mat frame = report::whiteNoise(3).addTo(scene.colRange(shift, shift + 320), shift + 1);
        Mat change = toUnit(enhanced(frame)) - toUnit(frame);
        GaussianBlur(change, change, {}, 2);
        return change.colRange(30 - shift, 290 - shift);
    };
    const Mat first = changeAt(0);
    for (const int shift : {1, 2, 7})
    {
        const Mat later = changeAt(shift);
        EXPECT_NEAR(norm(later) / norm(first), 1, 0.03) << shift;
        EXPECT_LT(meanDifference(later, first), 0.3 / 255) << shift;
    }
}

TEST(EnhancePhoto, GivesOneResultAtEveryDepthAndThreadCount)
{
    const Mat bytes = photo("chelsea.png", CV_8UC3, {131, 97}),
              expected = enhanced(toUnit(bytes), 1, 0.5, 0.5);
    struct Depth
    {
        int depth;
        double black, range, tolerance;
    };
    for (const Depth& each : {Depth{CV_8U, 0, 255, 0.002},
                              {CV_8S, -128, 255, 0.002},
                              {CV_16U, 0, 65535, kAccuracy},
                              {CV_16S, -32768, 65535, kAccuracy},
                              {CV_32S, INT_MIN, UINT_MAX, kAccuracy},
                              {CV_32F, 0, 1, kAccuracy},
                              {CV_16F, 0, 1, 0.004}})
    {
        Mat image, unit;
        toUnit(bytes).convertTo(image, each.depth, each.range, each.black);
        epgif::enhancePhoto(image, image, 1, 0.5, 0.5);
        EXPECT_EQ(image.depth(), each.depth);
        image.convertTo(unit, CV_64F, 1 / each.range, -each.black / each.range);
        EXPECT_LE(maxDifference(unit, expected), each.tolerance) << each.depth;
    }
    const ScopedThreads one(1);
    EXPECT_EQ(maxDifference(enhanced(toUnit(bytes), 1, 0.5, 0.5), expected), 0);
}

TEST(EnhancePhoto, KeepsAlphaAndIgnoresHoles)
{
    const Mat colors = photo("chelsea.png", CV_32FC3, {120, 90});
    const Mat hole = disc(colors.size(), {60, 45}, 20), alpha = Mat1f(colors.size(), 0.7f).setTo(0, hole);
    const auto over = [&](double hidden) {
        Mat image;
        merge(std::vector{colors.clone().setTo(Scalar::all(hidden), hole), alpha}, image);
        return image;
    };
    const Mat result = enhanced(over(0), 1, 0.5);
    EXPECT_GT(meanDifference(result, over(0)), 0.005);
    EXPECT_EQ(maxDifference(enhanced(over(1), 1, 0.5), result.clone().setTo(Scalar(1, 1, 1, 0), hole)), 0);
    Mat plane, withoutAlpha;
    extractChannel(result, plane, 3);
    EXPECT_EQ(maxDifference(plane, alpha), 0);
    cvtColor(result, withoutAlpha, COLOR_BGRA2BGR);
    const Scalar nan = Scalar::all(NAN);
    EXPECT_EQ(maxDifference(enhanced(colors.clone().setTo(nan, hole), 1, 0.5), withoutAlpha.setTo(nan, hole)),
              0);
}

TEST(EnhancePhoto, TakesTinyFlatAndEmptyPictures)
{
    for (const Size size : {Size(1, 1), {1, 40}, {40, 1}, {3, 2}, {9, 9}})
        for (int channels = 1; channels <= 4; ++channels)
        {
            EXPECT_TRUE(
                checkRange(enhanced(noise(size, CV_32FC(channels), 1), 3, 1, 1), true, nullptr, 0, 1.001));
            const Mat flat(size, CV_8UC(channels), Scalar::all(77));
            EXPECT_EQ(maxDifference(enhanced(flat), flat), 0);
        }
    const Mat missing(30, 30, CV_32F, Scalar(NAN));
    EXPECT_EQ(maxDifference(enhanced(missing), missing), 0);
}

TEST(EnhancePhoto, RefusesBadArguments)
{
    const Mat image = noise({8, 8}, CV_8UC3, 1);
    EXPECT_TRUE(refuses([&] { enhanced(Mat()); }, {"src is empty"}));
    EXPECT_TRUE(refuses([&] { enhanced(Mat::zeros(8, 8, CV_8UC(5))); }, {"5 channels"}));
    EXPECT_TRUE(refuses([&] { enhanced(image, -1); }, {"detail is -1"}));
    EXPECT_TRUE(refuses([&] { enhanced(image, 1, 2); }, {"shadows is 2"}));
    EXPECT_TRUE(refuses([&] { enhanced(image, 1, 0, -0.5); }, {"highlights is -0.5"}));
    EXPECT_TRUE(refuses([&] { enhanced(image, 1, 0, 0, NAN); }, {"noise is nan"}));
}

} // namespace
