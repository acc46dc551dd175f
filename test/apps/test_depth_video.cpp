#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

/// Adds other noise on each call.
Mat withFreshNoise(const Mat& image, double deviation, RNG& random)
{
    Mat grain(image.size(), CV_32FC(image.channels())), sum;
    random.fill(grain, RNG::NORMAL, 0, deviation);
    add(image, grain, sum, noArray(), image.depth());
    return sum;
}

TEST(DepthVideo, SteadiesAStillSceneFromEverySource)
{
    const Discs scene({128, 96});
    for (const int source :
         {epgif::DEPTH_EXACT, epgif::DEPTH_STEREO, epgif::DEPTH_SENSOR, epgif::DEPTH_NETWORK})
    {
        double jitters[2] = {}, errors[2] = {};
        for (const bool video : {false, true})
        {
            RNG random(1);
            const auto refiner = epgif::createDepthRefiner(source, video);
            Mat before;
            for (int t = 0; t < 10; ++t)
            {
                Mat result;
                const Mat map =
                    withFreshNoise(source == epgif::DEPTH_NETWORK ? scene.means(4) : scene.depth, 20, random);
                refiner->apply(withFreshNoise(scene.image, 3, random), map, result);
                jitters[video] += t > 4 ? meanDifference(result, before) : 0;
                errors[video] = scene.errorOf(result);
                before = result;
            }
        }
        EXPECT_LT(jitters[1], 0.4 * jitters[0]) << source;
        EXPECT_LT(errors[1], errors[0]) << source;
    }
}

TEST(DepthVideo, LeavesNoTrailBehindWhatMovesOrApproaches)
{
    const Size size(128, 96);
    const Mat room = photo("coffee.png", CV_8UC3, size);
    for (const bool visible : {true, false})
        for (const int speed : {0, 1, 6})
        {
            RNG random(1);
            const auto refiner = epgif::createDepthRefiner(epgif::DEPTH_SENSOR, true);
            for (int t = 0; t < 12; ++t)
            {
                const int steps = std::max(t - 5, 0);
                const Point centre(30 + speed * steps, 48);
                const Mat object = disc(size, centre, 20);
                const Mat1f truth = Mat1f(size, 2000.f).setTo(1200 - 40 * steps, object);
                Mat1f result;
                refiner->apply(visible ? room.clone().setTo(Scalar(250, 120, 0), object) : room,
                               withFreshNoise(truth, 3, random), result);
                // If the photo does not show it, a moving edge cannot be told from a flickering one.
                const Mat rim = disc(size, centre, 24) & ~disc(size, centre, 16);
                const Mat wrong = abs(result - truth) > 15;
                // Colours are compared in cells of 2x2, within which the disc's two single-pixel tips can
                // move unseen.
                EXPECT_LE(countNonZero(visible ? wrong : wrong & ~rim), visible && speed == 1 ? 4 : 0)
                    << visible << speed << " at " << t;
            }
        }
}

TEST(DepthVideo, StartsAnewAtACutANewSizeAndAReset)
{
    const Discs scene({96, 64}), larger({128, 96});
    const auto stream = epgif::createDepthRefiner(epgif::DEPTH_SENSOR, true),
               alone = epgif::createDepthRefiner(epgif::DEPTH_SENSOR);
    RNG random(1);
    const auto differenceAt = [&](const Mat& frame, const Mat& truth) {
        const Mat map = withFreshNoise(truth, 20, random);
        Mat steadied, single;
        stream->apply(frame, map, steadied);
        alone->apply(frame, map, single);
        return maxDifference(steadied, single);
    };
    EXPECT_EQ(differenceAt(scene.image, scene.depth), 0);
    EXPECT_TRUE(refuses([&] { differenceAt(scene.image, larger.depth); }, {"no larger"}));
    EXPECT_GT(differenceAt(scene.image, scene.depth), 1);
    EXPECT_EQ(differenceAt(noise(scene.image.size(), CV_8UC3, 1), scene.depth), 0);
    EXPECT_EQ(differenceAt(larger.image, larger.depth), 0);
    stream->reset();
    EXPECT_EQ(differenceAt(larger.image, larger.depth), 0);
}

TEST(DepthVideo, NeverWritesToAnEarlierResult)
{
    const Discs scene({96, 64});
    const auto refiner = epgif::createDepthRefiner(epgif::DEPTH_STEREO, true);
    RNG random(1);
    std::vector<Mat> results(4), copies;
    for (Mat& result : results)
    {
        refiner->apply(scene.image, withFreshNoise(scene.depth, 20, random), result);
        copies.push_back(result.clone());
    }
    for (size_t i = 0; i < results.size(); ++i)
        EXPECT_EQ(maxDifference(results[i], copies[i]), 0);
}

} // namespace
