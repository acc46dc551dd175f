#include "reference/reference.hpp"
#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

Mat1f depthOf(const Mat& image, const Mat& map, const Mat& valid = Mat(), double deviation = -1)
{
    Mat1f refined;
    epgif::refineDepth(image, map, refined, valid, deviation, CV_32F);
    return refined;
}

TEST(Depth, EnlargesMeansAndPointsAtEitherPhaseFarBetterThanBilinear)
{
    const Discs scene;
    for (const int factor : {2, 4, 8})
        for (const Mat1f& small : {scene.means(factor), pointsOf(scene.depth, factor, factor / 2),
                                   pointsOf(scene.depth, factor, 0)})
            EXPECT_LT(scene.errorOf(depthOf(scene.image, small)), 0.15 * scene.errorOfBilinear(small))
                << factor;
    // At a factor of 16 a disc is under three cells wide, so less is asked.
    for (const Mat1f& small : {scene.means(16), pointsOf(scene.depth, 16, 8), pointsOf(scene.depth, 16, 0)})
        EXPECT_LT(scene.errorOf(depthOf(scene.image, small)), 0.4 * scene.errorOfBilinear(small));
    const Mat1f uneven = resizedTo(scene.depth, {37, 41}, INTER_AREA);
    EXPECT_LT(scene.errorOf(depthOf(scene.image, uneven)), 0.15 * scene.errorOfBilinear(uneven));
    Mat grey;
    cvtColor(scene.image, grey, COLOR_BGR2GRAY);
    EXPECT_LT(scene.errorOf(depthOf(grey, scene.means(4))), 0.15 * scene.errorOfBilinear(scene.means(4)));
}

TEST(Depth, CompletesSparsePixelsWithinTheirValues)
{
    const Discs scene;
    for (const double share : {0.01, 0.05, 0.3})
    {
        const Mat valid = someOf(scene.depth.size(), share),
                  result = depthOf(scene.image, scene.depth.clone().setTo(-1e9, ~valid), valid);
        double least, greatest;
        minMaxIdx(scene.depth, &least, &greatest, nullptr, nullptr, valid);
        EXPECT_TRUE(checkRange(result, true, nullptr, least, greatest + 1e-3));
        EXPECT_LT(scene.errorOf(result), 22) << share; // 1% of the scene's span of depths.
    }
    const Mat few = someOf(scene.depth.size() / 2, 0.1);
    EXPECT_LT(scene.errorOf(depthOf(scene.image, pointsOf(scene.depth, 2, 1), few)), 10);
}

TEST(Depth, IsNoWorseForAPhotoThatLiesSomePixelsOffThanForNone)
{
    const Discs scene({288, 192});
    const Mat flat(scene.image.size(), CV_8U, Scalar(128));
    Mat shifted;
    warpAffine(scene.image, shifted, Matx23d(1, 0, 4, 0, 1, 4), flat.size(), INTER_NEAREST, BORDER_REPLICATE);
    const std::pair<Mat, Mat> inputs[] = {{scene.means(4), Mat()},
                                          {pointsOf(scene.depth, 4, 2), Mat()},
                                          {scene.depth, someOf(flat.size(), 0.1)},
                                          {scene.depth, someOf(flat.size(), 0.6)}};
    for (const auto& [map, valid] : inputs)
    {
        const double without = scene.errorOf(depthOf(flat, map, valid));
        EXPECT_LT(scene.errorOf(depthOf(shifted, map, valid)), 1.1 * without) << map.size();
        EXPECT_LT(scene.errorOf(depthOf(scene.image, map, valid)), 0.5 * without) << map.size();
    }
}

TEST(Depth, LeavesNoPointInMidAir)
{
    const Size size(128, 96);
    Mat step = Mat::zeros(size, CV_8U), holed(size, CV_8U, Scalar(255));
    step.colRange(67, size.width) = 255;
    holed(Rect(50, 30, 50, 30)) = 0;
    for (const Mat& far : {step, disc(size, {70, 45}, 25)})
        for (const Mat& image : {Mat(size, CV_8U, Scalar(128)), photo("coffee.png", CV_8UC3, size), far})
        {
            // Other depths in two corners, so that clamping to the map's least and greatest does not help.
            Mat1w truth(size, 1000);
            truth.setTo(2000, far);
            truth(Rect(0, 0, 16, 16)) = 500;
            truth(Rect(0, 80, 16, 16)) = 2500;
            const std::pair<Mat, Mat> inputs[] = {{truth, Mat()},
                                                  {truth, holed},
                                                  {truth, someOf(size, 0.04)},
                                                  {resizedTo(truth, size / 2, INTER_AREA), Mat()},
                                                  {resizedTo(truth, size / 8, INTER_AREA), Mat()},
                                                  {resizedTo(truth, size / 8, INTER_NEAREST), Mat()}};
            for (const auto& [map, valid] : inputs)
            {
                Mat result;
                epgif::refineDepth(image, map, result, valid);
                ASSERT_EQ(result.type(), CV_16UC1);
                result = result.colRange(36, size.width);
                EXPECT_EQ(countNonZero((result != 1000) & (result != 2000)), 0)
                    << map.size() << valid.empty();
            }
        }
}

TEST(Depth, KeepsASlopeAndContinuesItThroughAHole)
{
    const Size size(128, 96);
    const Mat1f slope = reference::tabulate(size, [](int y, int x) { return 1000 + 3 * x + y; });
    const Mat image = photo("coffee.png", CV_8UC3, size), hole = disc(size, {60, 50}, 18);
    EXPECT_LT(maxDifference(depthOf(image, slope, ~hole), slope),
              8); // The depths on the hole's rim span 114.
    const Rect inner(8, 8, 112, 80);
    EXPECT_LT(meanDifference(depthOf(image, resizedTo(slope, size / 8, INTER_AREA))(inner), slope(inner)),
              3); // The depths in a cell span 32.
}

TEST(Depth, EstimatesAndRemovesNoiseOfAnySize)
{
    const Discs scene;
    for (const double deviation : {0.7, 5.0, 60.0})
    {
        const Mat1f noisy = withNoise(scene.depth, deviation), estimated = depthOf(scene.image, noisy);
        EXPECT_LT(scene.errorOf(estimated), 0.6 * scene.errorOf(noisy)) << deviation;
        EXPECT_LT(maxDifference(estimated, scene.depth), 8 * deviation);
        EXPECT_LT(meanDifference(estimated, depthOf(scene.image, noisy, Mat(), deviation)), 0.08 * deviation);
    }
    const Mat1f full = withNoise(scene.depth, 60);
    for (const double share : {0.5, 0.75})
        EXPECT_LT(scene.errorOf(depthOf(scene.image, full, someOf(full.size(), share))),
                  0.3 * scene.errorOf(full))
            << share;
    const Mat1f small = withNoise(scene.means(4), 60), sparse = withNoise(scene.depth, 60);
    const Mat valid = someOf(sparse.size(), 0.1);
    EXPECT_LT(scene.errorOf(depthOf(scene.image, small)),
              0.6 * scene.errorOf(depthOf(scene.image, small, Mat(), 0)));
    EXPECT_LT(scene.errorOf(depthOf(scene.image, sparse, valid)),
              0.9 * scene.errorOf(depthOf(scene.image, sparse, valid, 0)));
}

TEST(Depth, KeepsEveryValidValueOfAMapWithoutNoise)
{
    const Discs scene({96, 64});
    const Mat valid = ~disc(scene.depth.size(), {40, 30}, 9);
    Mat1d exact = withNoise(scene.depth, 1), result;
    exact += 1e9 + 1e-5;
    epgif::refineDepth(scene.image, exact, result, valid, 0);
    EXPECT_EQ(norm(result, exact, NORM_INF, valid), 0);
    const Mat1b rounded = scene.depth / 13;
    EXPECT_EQ(norm(depthOf(scene.image, rounded, valid), Mat1f(rounded), NORM_INF, valid), 0);
}

TEST(Depth, IsTheSameInAnyUnits)
{
    const Discs scene({96, 64});
    for (const Mat1f& map : {scene.means(4), Mat1f(withNoise(scene.depth, 30))})
    {
        const Mat expected = depthOf(scene.image, map);
        for (const auto& [gain, offset] : {std::pair(1e-9, 0.0), {1e12, 0}, {-1, 5}, {1e-3, 1e8}})
        {
            Mat other, result;
            Mat1d(map).convertTo(other, CV_64F, gain, offset);
            epgif::refineDepth(scene.image, other, result);
            EXPECT_LT(meanDifference((result - offset) / gain, expected), 0.5)
                << gain; // The depths span 2200.
        }
    }
}

TEST(Depth, TakesHolesAsAMaskAsWeightsOrAsValuesThatAreNotFinite)
{
    const Discs scene({96, 64});
    for (const Mat1f& map : {scene.means(4), scene.depth})
    {
        const Mat hole = disc(map.size(), {9, 7}, 3), expected = depthOf(scene.image, map, ~hole);
        EXPECT_EQ(maxDifference(depthOf(scene.image, map.clone().setTo(1e30, hole), Mat1f(toUnit(~hole))),
                                expected),
                  0);
        for (const float value : {NAN, INFINITY, -INFINITY})
            EXPECT_EQ(maxDifference(depthOf(scene.image, map.clone().setTo(value, hole)), expected), 0);
    }
}

TEST(Depth, IsDisturbedByAnOutlierOnlyNearIt)
{
    const Discs scene;
    Mat1f map = scene.means(4);
    map(1, 1) = 1e30f;
    const Mat1f result = depthOf(scene.image, map);
    EXPECT_TRUE(checkRange(result));
    EXPECT_LT(
        meanDifference(result.colRange(64, 192), depthOf(scene.image, scene.means(4)).colRange(64, 192)), 1);
}

TEST(Depth, KeepsASmallObjectFarBeforeANoisyWall)
{
    const Mat object = disc({320, 240}, {150, 100}, 12); // 0.6% of the pixels.
    const Mat1f truth = Mat1f(object.size(), 2000.f).setTo(800, object), noisy = withNoise(truth, 1);
    EXPECT_LT(norm(depthOf(object, noisy), truth, NORM_INF), 6);
    const Mat1f enlarged = depthOf(object, withNoise(resizedTo(truth, {80, 60}, INTER_AREA), 1));
    EXPECT_LT(mean(abs(enlarged - truth), object)[0], 3);
}

TEST(Depth, IsAsGoodBelowASkyOfAnyValueAndSize)
{
    const Discs scene({192, 256});
    const Range ground(168, 256);
    const auto errorUnder = [&](int rows, float sky) {
        Mat1f map = scene.means(4);
        map.rowRange(0, rows) = sky;
        const Mat1f result = depthOf(scene.image, map);
        if (rows > 0)
        {
            EXPECT_NEAR(result(0, 90), sky, 1e-4 * std::abs(sky));
        }
        return meanDifference(result.rowRange(ground), scene.depth.rowRange(ground));
    };
    const double without = errorUnder(0, 0);
    for (const float sky : {65535.f, 1e10f, -1e30f})
        for (const int rows : {3, 36})
            EXPECT_LT(errorUnder(rows, sky), 1.15 * without) << sky << " in " << rows << " rows";
}

TEST(Depth, FillsAWindingObjectFromOneEndInEveryOrientation)
{
    const std::vector<Point> letterL{{20, 20}, {20, 100}, {100, 100}},
        spiral{{20, 20}, {20, 70}, {74, 70}, {74, 20}, {38, 20}, {38, 52}, {56, 52}, {56, 38}};
    for (const std::vector<Point>& path : {letterL, spiral})
    {
        Mat object = Mat::zeros(128, 128, CV_8U);
        polylines(object, path, false, 255, 10);
        Mat valid = ~object | disc(object.size(), path[0], 8);
        for (int orientation = 0; orientation < 8; ++orientation)
        {
            for (Mat* image : {&object, &valid})
                if (orientation % 2)
                    *image = image->t();
                else
                    flip(*image, *image, 0);
            const Mat1f truth = Mat1f(object.size(), 2000.f).setTo(1000, object);
            EXPECT_EQ(maxDifference(depthOf(object, truth, valid), truth), 0) << orientation;
        }
    }
}

TEST(Depth, TakesAnySizesAndTypes)
{
    Mat result;
    for (const Size size : {Size(1, 1), Size(1, 37), Size(131, 2), Size(33, 17)})
        for (const Size mapSize : {Size(1, 1), Size(divUp(size.width, 5), size.height),
                                   Size(divUp(size.width, 3), divUp(size.height, 9)), size})
        {
            const Mat image = noise(size, CV_8UC3, 1);
            Mat one = Mat::zeros(mapSize, CV_8U);
            one.at<uchar>(mapSize.height - 1, 0) = 1;
            for (const Mat& valid : {Mat(), one})
            {
                EXPECT_TRUE(
                    checkRange(depthOf(image, noise(mapSize, CV_8U, 2), valid), true, nullptr, 0, 256))
                    << size << mapSize;
                EXPECT_EQ(maxDifference(depthOf(image, Mat1f(mapSize, -7.3f), valid, 1), Mat1f(size, -7.3f)),
                          0)
                    << size << mapSize;
            }
        }
    for (int depth = CV_8U; depth <= CV_16F; ++depth)
    {
        Mat map;
        Mat1b(4, 5, 100).convertTo(map, depth);
        epgif::refineDepth(noise({10, 8}, CV_16UC4, 1), map, result);
        EXPECT_EQ(result.type(), depth);
        EXPECT_EQ(maxDifference(result, Mat1f(8, 10, 100)), 0);
    }
}

TEST(Depth, IsTheSameOnAnyThreadsAndMayReplaceItsInput)
{
    const Discs scene({288, 240});
    const Mat1f holed = withNoise(scene.depth, 20).setTo(NAN, someOf(scene.depth.size(), 0.1));
    for (const Mat1f& map : {scene.means(8), pointsOf(scene.depth, 8, 4), holed})
    {
        Mat expected, result = map.clone();
        {
            const ScopedThreads one(1);
            epgif::refineDepth(scene.image, map, expected);
        }
        const ScopedThreads several(5);
        epgif::refineDepth(scene.image, result, result);
        EXPECT_EQ(maxDifference(result, expected), 0);
    }
}

TEST(Depth, RefusesBadArgumentsByName)
{
    const Mat image = noise({8, 8}, CV_8UC3, 1), map = noise({4, 4}, CV_32F, 2);
    EXPECT_TRUE(refuses([&] { depthOf(image, Mat()); }, {"depth is empty"}));
    EXPECT_TRUE(refuses([&] { depthOf(image, image); }, {"depth has 3 channels"}));
    EXPECT_TRUE(refuses([&] { depthOf(image.row(0), map); }, {"depth is 4x4", "photo is 8x1"}));
    EXPECT_TRUE(
        refuses([&] { depthOf(image, map, Mat::ones(8, 8, CV_8U)); }, {"valid is 8x8", "depth is 4x4"}));
    EXPECT_TRUE(refuses([&] { depthOf(image, map, Mat::zeros(4, 4, CV_8U)); }, {"no valid pixel"}));
    EXPECT_TRUE(refuses([&] { depthOf(image, map * NAN); }, {"no valid pixel"}));
    EXPECT_TRUE(refuses([&] { depthOf(image, map, Mat(), NAN); }, {"noise is nan"}));
}

TEST(Depth, NoRegularPatternSetsTheRange)
{
    // Every third value of this map is near 1000, and a sample of those alone would span half a unit.
    Mat1f map(128, 192, 2000.f);
    for (int x = 0; x < map.cols; x += 3)
        RNG(x + 1).fill(map.col(x), RNG::UNIFORM, 1000, 1000.5);
    Mat image;
    resize(map > 1500, image, {}, 2, 2, INTER_NEAREST);
    EXPECT_NEAR(mean(depthOf(image, map, Mat(), 0))[0], mean(map)[0], 1);
}

} // namespace
