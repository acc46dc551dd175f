// The box-window filters against the float64 reference.

#include "golden/golden.hpp"
#include "support/files.hpp"
#include "support/filters.hpp"

#include <opencv2/imgcodecs.hpp>

namespace {

using namespace cv;
using namespace support;

/// Checks both engines, with the images stored at each of `depths`.
void expectAccurate(const Mat& guide, const Mat& src, const reference::Options& options,
                    const std::vector<int>& depths = {CV_8U, CV_32F})
{
    const Mat expected = reference::guided(toUnit(guide), toUnit(src), options);
    for (const Engines each : {kStreaming, kBoxFilter})
        for (const int depth : depths)
        {
            OnEngine engine(each);
            // Such a radius also exceeds these small images.
            if (options.reflected && options.radius > 32)
                engine.expectInstead(kBoxFilter);
            const Mat steering = guide.data == src.data ? Mat() : atDepth(guide, depth);
            EXPECT_LE(
                maxDifference(filteredUnit(*makeFilter(options), steering, atDepth(src, depth)), expected),
                kAccuracy)
                << options.name << " r=" << options.radius << " lambda=" << options.lambda
                << " reflected=" << options.reflected << " " << src.size() << " " << depthToString(depth)
                << " " << epgif::getEngineName();
        }
}

TEST(Accuracy, BothEnginesMatchTheReferenceImages)
{
    for (const golden::Case& each : golden::cases())
    {
        Mat expected;
        imread(each.file, IMREAD_UNCHANGED)
            .convertTo(expected, CV_64F, 1 / golden::kLevelsPerUnit, -golden::kOffset);
        for (const Engines which : {kStreaming, kBoxFilter})
            for (const int depth : {CV_8U, CV_16U, CV_32F, CV_64F})
            {
                const OnEngine engine(which);
                const Mat result = filteredUnit(*makeFilter(each.options), atDepth(each.guide, depth),
                                                atDepth(each.src, depth));
                EXPECT_LE(maxDifference(result, expected), kAccuracy)
                    << each.file << " " << depthToString(depth);
            }
    }
}

TEST(Accuracy, PhotosDrawingsAndJointPairsWithBothBorders)
{
    const Size size(70, 50);
    const Mat coffee = photo("coffee.png", CV_8U, size), shapes = drawing(size),
              grain = noise(size, CV_8U, 1);
    for (const std::string& name : kBoxFilters)
        for (const bool reflected : {false, true})
        {
            expectAccurate(coffee, coffee, {name, 5, 0.04, reflected});
            expectAccurate(shapes, shapes, {name, 3, 1, reflected});
            expectAccurate(shapes, coffee, {name, 4, 1e-4, reflected});
            expectAccurate(coffee, shapes, {name, 2, 0.01, reflected});
            expectAccurate(shapes, grain, {name, 3, 0.01, reflected});
        }
}

TEST(Accuracy, EveryOption)
{
    const Mat camera = photo("camera.png", CV_8U, {60, 44}), cat = photo("chelsea.png", CV_8U, {60, 44});
    std::vector<reference::Options> all(8, {"epgif", 4, 0.01});
    all[0].asPrinted = true;
    all[1].fittedSlope = true;
    all[2].sigma = 0;
    all[3].sigma = 3.3;
    all[3].reflected = true;
    all[4].c = 0.1;
    all[4].beta = 0.02;
    all[5].c = 0.9;
    all[6] = {"ggif", 4, 0.01, false, false, true};
    all[7].name = "iwgif";
    all[7].sigma = 1;
    all[7].beta = 1e-4;
    for (const reference::Options& options : all)
    {
        expectAccurate(camera, camera, options);
        expectAccurate(camera, cat, options);
    }
}

TEST(Accuracy, RandomSizesRadiiAndChannels)
{
    RNG random(2310);
    for (int round = 0; round < 240; ++round)
    {
        const Size size(random.uniform(1, round % 3 ? 12 : 50), random.uniform(1, 20));
        const int channels = random.uniform(1, 6),
                  depth = std::array{CV_8U, CV_16U, CV_32F, CV_64F}[random(4)];
        const reference::Options options{
            kBoxFilters[round % 6], random.uniform(0, 7), std::pow(10.0, random.uniform(-4.0, 1.0)),
            random(2) == 1,         random(4) == 0,       random(4) == 0};
        const Mat src = noise(size, CV_8UC(channels), round);
        const Mat guide = random(3) ? noise(size, CV_8UC(random(2) ? channels : 1), round + 1000) : src;
        expectAccurate(guide, src, options, {depth});
    }
}

TEST(Accuracy, TinyImagesAndRadiiBeyondThem)
{
    for (const std::string& name : kBoxFilters)
        for (const Size size : {Size(7, 5), Size(1, 1), Size(1, 9), Size(9, 1), Size(2, 2)})
            for (const int radius : {0, 1, 20, 35})
                for (const bool reflected : {false, true})
                {
                    const Mat guide = noise(size, CV_8U, 3);
                    expectAccurate(guide, radius == 1 ? guide : noise(size, CV_8U, 4),
                                   {name, radius, 0.01, reflected});
                }
}

TEST(Accuracy, ColorGuideOfTwoAndThreeChannels)
{
    const Mat colour = photo("coffee.png", CV_8UC3, {48, 36}), mask = drawing(colour.size());
    const reference::Planes planes = reference::planesOf(colour);
    Mat two;
    reference::merged({planes[0], planes[2]}).convertTo(two, CV_8U);
    for (const double lambda : {1e-2, 1e-4, 1e-7})
        for (const bool reflected : {false, true})
        {
            expectAccurate(colour, mask, {"gif", 3, lambda, reflected});
            expectAccurate(two, colour, {"gif", 3, lambda, reflected});
        }
    const reference::Options options{"gif", 3, 1e-3};
    const auto filter = makeFilter(options);
    filter->setGuideMode(epgif::GUIDE_COLOR);
    EXPECT_LE(maxDifference(filteredUnit(*filter, Mat(), colour),
                            reference::guided(toUnit(colour), toUnit(colour), options, true)),
              kAccuracy);
}

TEST(Accuracy, TableI)
{
    if (dataPath("").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const OnEngine engine(kStreaming);
    const Mat mandrill = imread(dataPath("mandrill.png"), IMREAD_GRAYSCALE), original = toUnit(mandrill);
    const auto rows = readCsv(dataPath("table1.csv"));
    ASSERT_EQ(rows.size(), 37u);
    for (size_t i = 1; i < rows.size(); ++i)
    {
        const Mat result = filteredUnit(
            *makeFilter({rows[i][0], std::stoi(rows[i][1]), std::stod(rows[i][2])}), Mat(), mandrill);
        EXPECT_NEAR(PSNR(result, original, 1), std::stod(rows[i][3]), 0.1) << "row " << i;
        EXPECT_NEAR(epgif::ssim(result, original), std::stod(rows[i][4]), 0.002) << "row " << i;
    }
}

} // namespace
