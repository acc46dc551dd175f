#include "reference/reference.hpp"
#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

constexpr int kEverySource[] = {epgif::DEPTH_EXACT, epgif::DEPTH_STEREO, epgif::DEPTH_SENSOR,
                                epgif::DEPTH_NETWORK};

Mat1f refinedFrom(int source, const Mat& image, const Mat& map, const Mat& valid = Mat())
{
    Mat1f refined;
    epgif::createDepthRefiner(source)->apply(image, map, refined, valid, CV_32F);
    return refined;
}

int countWrong(const Mat1f& result, const Mat1f& truth, double tolerance)
{
    return countNonZero(~(abs(result - truth) <= tolerance));
}

/// A box of its own colour before a wall.
struct BoxScene
{
    BoxScene(float boxValue, float wallValue)
        : image(120, 160, CV_8UC3, Scalar(150, 150, 140)), truth(image.size(), wallValue)
    {
        image(box) = Scalar(40, 60, 200);
        image = withNoise(image, 3);
        truth(box) = boxValue;
    }

    const Rect box{60, 30, 50, 60}, shadow{50, 30, 10, 60};
    Mat image;
    Mat1f truth;
};

TEST(DepthSources, ExactIsRefineDepth)
{
    const Discs scene({96, 64});
    const Mat1f map = withNoise(scene.depth, 20);
    const Mat valid = someOf(map.size(), 0.8);
    Mat expected;
    epgif::refineDepth(scene.image, map, expected, valid);
    EXPECT_EQ(maxDifference(refinedFrom(epgif::DEPTH_EXACT, scene.image, map, valid), expected), 0);
}

TEST(DepthSources, StereoFillsShadowsFromBehindEvenWhereThePhotoShowsNoEdge)
{
    const BoxScene scene(30, 10);
    const Mat flat = Mat::zeros(scene.image.size(), CV_8U);
    for (const int x : {scene.shadow.x, scene.box.br().x}) // As in the left view, and in the right.
    {
        const Rect shadow(x, 40, 10, 40);
        Mat1f map = scene.truth.clone();
        map(Rect({x, 30}, scene.shadow.size())) = -1;
        EXPECT_EQ(countWrong(refinedFrom(epgif::DEPTH_STEREO, flat, map)(shadow), scene.truth(shadow), 0.01),
                  0);
    }
}

TEST(DepthSources, StereoRemovesFatteningAndMismatchedBlobs)
{
    const BoxScene scene(30, 10);
    Mat1f map = scene.truth.clone();
    map(Rect(57, 27, 56, 66)) = 30;
    map(Rect(47, 27, 10, 66)) = 0;
    map(Rect(40, 50, 7, 9)) = 25; // Beside the shadow, which it must not fill.
    map(Rect(80, 50, 10, 10)) = 4;
    EXPECT_EQ(countWrong(refinedFrom(epgif::DEPTH_STEREO, scene.image, map), scene.truth, 0.01), 0);
}

TEST(DepthSources, StereoWeighsByConfidenceAndThenTakesAnySign)
{
    const BoxScene scene(10, -10);
    const Rect blob(8, 40, 36, 36);
    Mat1f map = scene.truth.clone(), confidence(map.size(), 1.f);
    map(blob) = 5;
    EXPECT_GT(countWrong(refinedFrom(epgif::DEPTH_STEREO, scene.image, map, confidence), scene.truth, 0.01),
              100);
    confidence(blob) = 0.02;
    EXPECT_EQ(countWrong(refinedFrom(epgif::DEPTH_STEREO, scene.image, map, confidence), scene.truth, 0.01),
              0);
}

TEST(DepthSources, NoneBendsASteepFloor)
{
    const Size size(160, 120);
    const Mat1f truth =
        reference::tabulate(size, [](int y, int /*x*/) { return 20 + 0.5 * std::max(y - 70, 0); });
    const Mat image = photo("coffee.png", CV_8UC3, size);
    for (const int source : kEverySource)
        EXPECT_LT(maxDifference(refinedFrom(source, image, truth), truth), 0.5) << source;
}

TEST(DepthSources, SensorRemovesOutliersAndKeepsAWire)
{
    BoxScene scene(1000, 2000);
    scene.truth.col(20) = 1500;
    Mat1f wild(scene.truth.size()), map = scene.truth.clone();
    RNG(1).fill(wild, RNG::UNIFORM, 300, 8000);
    wild.setTo(5000, abs(wild - scene.truth) < 400);
    wild.copyTo(map, someOf(map.size(), 0.005));
    map(Rect(130, 60, 2, 2)) = 400;
    map(0, 0) = map(119, 80) = 7000;
    ASSERT_GT(countWrong(map, scene.truth, 1), 80);
    Mat1f result = refinedFrom(epgif::DEPTH_SENSOR, scene.image, map);
    EXPECT_GT(countNonZero(abs(result.col(20) - 1500) < 1), 110);
    // An outlier on the wire takes the wall's depth.
    scene.truth.col(20).copyTo(result.col(20));
    EXPECT_EQ(countWrong(result, scene.truth, 1), 0);
}

TEST(DepthSources, SensorRemovesOutliersFromSmallAndSparseMaps)
{
    const BoxScene scene(1000, 2000);
    Mat1f small = resizedTo(scene.truth, {40, 30}, INTER_AREA),
          sparse = scene.truth.clone().setTo(0, ~someOf(scene.truth.size(), 0.05));
    small(5, 5) = sparse(20, 20) = 500;
    small(15, 21) = sparse(60, 85) = 6000;
    for (const Mat1f& map : {small, sparse})
    {
        EXPECT_GT(countWrong(refinedFrom(epgif::DEPTH_EXACT, scene.image, map, map > 0), scene.truth, 10),
                  10);
        const Mat1f result = refinedFrom(epgif::DEPTH_SENSOR, scene.image, map);
        EXPECT_TRUE(checkRange(result, true, nullptr, 990, 2010)) << map.size();
        EXPECT_LT(countWrong(result, scene.truth, 10), 10) << map.size();
    }
}

TEST(DepthSources, SensorFillsItsShadowsFromBehindAndOtherHolesFromAround)
{
    const BoxScene scene(1000, 2000);
    const Mat flat = Mat::zeros(scene.image.size(), CV_8U);
    Mat1f map = scene.truth.clone();
    map(scene.shadow) = 0;
    map(Rect(104, 50, 12, 6)) = 0; // Across the box's other edge.
    EXPECT_LT(countWrong(refinedFrom(epgif::DEPTH_SENSOR, flat, map), scene.truth, 1), 8);
    EXPECT_GT(countWrong(refinedFrom(epgif::DEPTH_EXACT, flat, map, map > 0), scene.truth, 1), 200);
}

TEST(DepthSources, SensorRemovesNoiseThatGrowsWithDistanceAtAnyRate)
{
    const BoxScene scene(1000, 4000);
    const Mat1f unit = withNoise(Mat1f::zeros(scene.truth.size()), 1);
    for (const double power : {0, 1, 2})
    {
        Mat1f growth;
        pow(scene.truth / 1000, power, growth);
        const Mat1f map = scene.truth + 4 * growth.mul(unit),
                    result = refinedFrom(epgif::DEPTH_SENSOR, scene.image, map);
        for (const Rect surface : {scene.box, Rect(0, 0, 50, 120)})
            EXPECT_LT(meanDifference(result(surface), scene.truth(surface)),
                      0.3 * meanDifference(map(surface), scene.truth(surface)))
                << power << surface;
    }
}

TEST(DepthSources, AReachMovesEdgesOntoThePhotos)
{
    const BoxScene scene(1000, 2000);
    Mat1f map(scene.truth.size(), 2000.f), result;
    map(scene.box + Point(4, -3)) = 1000;
    for (const int source : kEverySource)
    {
        const auto refiner = epgif::createDepthRefiner(source);
        refiner->setReach(5);
        refiner->apply(scene.image, map, result);
        // A corner has too few pixels of its colour around it to outvote it.
        EXPECT_LE(countWrong(result, scene.truth, 1), 4) << source;
    }
}

TEST(DepthSources, NetworkFindsTheSizeThatAMapWasEnlargedFrom)
{
    const Discs scene({288, 192});
    const Mat1f small = resizedTo(scene.depth, {47, 33}, INTER_AREA);
    const double fromSmall = scene.errorOf(refinedFrom(epgif::DEPTH_NETWORK, scene.image, small));
    ASSERT_LT(fromSmall, 0.2 * scene.errorOfBilinear(small));
    for (const int method : {INTER_LINEAR, INTER_CUBIC, INTER_NEAREST, INTER_NEAREST_EXACT})
        EXPECT_LT(scene.errorOf(refinedFrom(epgif::DEPTH_NETWORK, scene.image,
                                            resizedTo(small, scene.depth.size(), method))),
                  1.2 * fromSmall)
            << method;
}

TEST(DepthSources, NetworkUndoesABlurOfAnyWidth)
{
    const Discs scene({288, 192});
    for (const double sigma : {1.5, 3.0, 5.0})
    {
        Mat1f soft;
        GaussianBlur(scene.depth, soft, {}, sigma);
        EXPECT_LT(scene.errorOf(refinedFrom(epgif::DEPTH_NETWORK, scene.image, soft)),
                  0.3 * scene.errorOf(soft))
            << sigma;
    }
}

TEST(DepthSources, NetworkRemovesTerracesAndAddsNoRelief)
{
    const Size size(240, 160);
    const Mat image = photo("coffee.png", CV_8UC3, size);
    const Rect inner(8, 8, 224, 144);
    for (const double slope : {0.08, 0.3, 0.6})
    {
        const Mat1f ramp =
            reference::tabulate(size, [=](int y, int x) { return 10 + slope * (x + 0.6 * y); });
        for (const Mat1b& levels : {Mat1b(ramp), Mat1b(resizedTo(ramp, size / 4, INTER_AREA))})
            for (const double unit : {1.0, 1.0 / 255})
            {
                const Mat1f result =
                    refinedFrom(epgif::DEPTH_NETWORK, image, Mat1f(Mat1f(levels) * unit)) / unit;
                // Rounding leaves 0.25.
                EXPECT_LT(meanDifference(result(inner), ramp(inner)), 0.08) << slope << levels.size() << unit;
            }
    }
}

TEST(DepthSources, NetworkLeavesAHillSmooth)
{
    const Size size(240, 160);
    const Mat1f hill = reference::tabulate(
        size, [](int y, int x) { return 200 * std::exp(-std::pow(std::hypot(x - 120, y - 80) / 40, 2)); });
    EXPECT_LT(maxDifference(
                  refinedFrom(epgif::DEPTH_NETWORK, photo("coffee.png", CV_8UC3, size), Mat1b(hill)), hill),
              1);
}

TEST(DepthSources, AllLeaveWhatIsFarFromEveryMeasurementAsAHole)
{
    const BoxScene scene(1000, 2000);
    for (const int source : kEverySource)
        for (const int factor : {1, 4})
            for (const int limit : {0, 7})
            {
                Mat1w map = pointsOf(scene.truth, factor, 0);
                map.colRange(40 / factor, 60 / factor) = 0;
                const auto refiner = epgif::createDepthRefiner(source);
                refiner->setMaxFill(limit);
                Mat words, floats, expected = Mat::zeros(scene.truth.size(), CV_8U);
                refiner->apply(scene.image, map, words, map != 0);
                refiner->apply(scene.image, map, floats, map != 0, CV_32F);
                expected.colRange(40 + limit, 60 - limit) = 255;
                EXPECT_EQ(maxDifference(words == 0, expected), 0) << source << factor << limit;
                patchNaNs(floats, -1);
                EXPECT_EQ(maxDifference(floats == -1, expected), 0) << source << factor << limit;
            }
}

TEST(DepthSources, AFillLimitTakesAFrameWithoutMeasurements)
{
    const auto refiner = epgif::createDepthRefiner(epgif::DEPTH_SENSOR, true);
    refiner->setMaxFill(20);
    Mat result;
    refiner->apply(noise({16, 12}, CV_8UC3, 1), Mat1w(3, 4, ushort{0}), result);
    EXPECT_EQ(maxDifference(result, Mat1w(12, 16, ushort{0})), 0);
}

TEST(DepthSources, NetworkTakesAMapThatIsLargerThanThePhoto)
{
    const Discs scene({128, 96});
    for (const Size size : {Size(112, 112), Size(200, 200)})
    {
        Mat1f map = resizedTo(scene.depth, size, INTER_LINEAR);
        const double plain = scene.errorOfBilinear(map);
        map(Rect(2, 2, 4, 4)) = NAN;
        EXPECT_LT(scene.errorOf(refinedFrom(epgif::DEPTH_NETWORK, scene.image, map)), plain) << size;
        EXPECT_TRUE(checkRange(refinedFrom(epgif::DEPTH_NETWORK, scene.image, map, someOf(size, 0.1))));
    }
}

TEST(DepthSources, AllTakeValuesAtTheLimitsOfFloatsInOneStream)
{
    const Discs scene({48, 32});
    for (const int source : kEverySource)
    {
        const auto refiner = epgif::createDepthRefiner(source, true);
        for (const auto& [gain, offset] : {std::pair(2e35, -4e38), {1e-43, 2e-38}, {1e35, 0.0}, {1.0, 0.0}})
        {
            Mat map, result;
            Mat(Mat1d(scene.means(2)) * gain + offset).convertTo(map, CV_32F);
            refiner->apply(scene.image, map, result);
            EXPECT_TRUE(checkRange(result)) << source << " " << gain;
        }
    }
}

TEST(DepthSources, AllTakeAnySizeAndStayWithinTheValues)
{
    for (const int source : kEverySource)
        for (const Size size : {Size(1, 1), Size(2, 37), Size(131, 1), Size(33, 19)})
            for (const Size mapSize : {Size(1, 1), Size(divUp(size.width, 3), divUp(size.height, 2)), size})
                for (const double share : {0.0, 0.7})
                {
                    Mat valid = someOf(mapSize, share), result;
                    valid.at<uchar>(0, 0) = 1;
                    const auto refiner = epgif::createDepthRefiner(source, true);
                    refiner->setReach(share > 0 ? 0 : 9);
                    for (const int frame : {1, 2})
                        refiner->apply(noise(size, CV_8UC3, 1), noise(mapSize, CV_8U, frame) / 2 + 1, result,
                                       valid, CV_32F);
                    EXPECT_TRUE(checkRange(result, true, nullptr, 1, 130)) << source << size << mapSize;
                }
}

TEST(DepthSources, AllAreTheSameInAnyUnitOnAnyThreadsAndLeaveTheirInputs)
{
    const Discs scene({160, 288});
    const Mat1f map = withNoise(scene.depth, 20), weights = toUnit(someOf(map.size(), 0.8));
    for (const int source : kEverySource)
    {
        const Mat mapCopy = map.clone(), weightsCopy = weights.clone();
        Mat expected;
        {
            const ScopedThreads one(1);
            expected = refinedFrom(source, scene.image, mapCopy, weightsCopy);
        }
        EXPECT_EQ(maxDifference(mapCopy, map) + maxDifference(weightsCopy, weights), 0);
        const ScopedThreads several(3);
        EXPECT_EQ(maxDifference(refinedFrom(source, scene.image, map, weights), expected), 0) << source;
        EXPECT_LT(meanDifference(refinedFrom(source, scene.image, map / 1000, weights) * 1000, expected), 0.5)
            << source;
    }
}

TEST(DepthSources, SettingsAreCheckedAndSaved)
{
    const auto refiner = epgif::createDepthRefiner(epgif::DEPTH_SENSOR, true);
    EXPECT_TRUE(refuses([] { epgif::createDepthRefiner(4); }, {"source is 4", "DEPTH_NETWORK"}));
    EXPECT_TRUE(refuses([&] { refiner->setMaxFill(NAN); }, {"maxFill is nan"}));
    EXPECT_TRUE(refuses([&] { refiner->setReach(65); }, {"reach is 65"}));
    EXPECT_TRUE(refuses([] { refinedFrom(epgif::DEPTH_SENSOR, Mat1b(4, 4, 9), Mat1f(4, 4, -1.f)); },
                        {"no valid pixel"}));
    refiner->setNoise(2.5);
    refiner->setMaxFill(20);
    refiner->setReach(3);
    FileStorage storage(".yml", FileStorage::WRITE | FileStorage::MEMORY);
    storage << "refiner"
            << "{";
    refiner->write(storage);
    storage << "}";
    const auto loaded = Algorithm::loadFromString<epgif::DepthRefiner>(storage.releaseAndGetString());
    EXPECT_EQ(std::tuple(loaded->getSource(), loaded->getVideo(), loaded->getNoise(), loaded->getMaxFill(),
                         loaded->getReach()),
              std::tuple(int{epgif::DEPTH_SENSOR}, true, 2.5, 20.0, 3.0));
}

} // namespace
