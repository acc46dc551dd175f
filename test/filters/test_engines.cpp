// The streaming engine against the cv::boxFilter one, on images of many tiles; threads; dispatch.

#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

#include <thread>

namespace {

using namespace cv;
using namespace support;

Mat tiledPhoto(const char* name, int type, Size size)
{
    const Mat tile = photo(name, type);
    return repeat(tile, size.height / tile.rows + 1, size.width / tile.cols + 1)(Rect({}, size));
}

Mat resultOn(Engines which, const epgif::Filter& filter, const Mat& guide, const Mat& src, Engines expected)
{
    OnEngine engine(which);
    engine.expectInstead(expected);
    return filteredUnit(filter, guide, src);
}

void expectEnginesAgree(const epgif::Filter& filter, const Mat& guide, const Mat& src,
                        Engines expected = kStreaming)
{
    EXPECT_LE(maxDifference(resultOn(kStreaming, filter, guide, src, expected),
                            resultOn(kBoxFilter, filter, guide, src, expected)),
              kAccuracy)
        << filter.getDefaultName() << " " << typeToString(src.type());
}

/// Blocks of black and of white, each with a little noise: the largest squares beside the least variances.
Mat extremes(Size size, int channels, int seed)
{
    Mat blocks;
    resize(noise(size / 23, CV_8UC(channels), seed) > 127, blocks, size, 0, 0, INTER_NEAREST);
    return blocks ^ (noise(size, CV_8UC(channels), seed + 1) / 40);
}

TEST(Engines, AgreeCloselyAtTheLimitsOfFixedPoint)
{
    const Size size(1990, 92);
    // Each lambda is just above the least that fixed point allows: for bytes in small windows, and for sums
    // that drift.
    for (const auto& [guideDepth, sourceDepth, radius, lambda] : {std::tuple(CV_8U, CV_8U, 1, 2.6e-4),
                                                                  {CV_8U, CV_8U, 8, 2.6e-4},
                                                                  {CV_8U, CV_8U, 16, 1.1e-3},
                                                                  {CV_8U, CV_32F, 2, 1.1e-3},
                                                                  {CV_32F, CV_32F, 2, 4.1e-3},
                                                                  {CV_16U, CV_8U, 8, 4.1e-3}})
        for (const int channels : {1, 3})
        {
            const auto filter = makeFilter({"gif", radius, lambda});
            filter->setGuideMode(channels == 3 ? epgif::GUIDE_COLOR : epgif::GUIDE_AUTO);
            const Mat bytes = extremes(size, channels, 1), guide = atDepth(bytes, guideDepth);
            Mat faint; // Follows the noise, with slopes as steep as lambda allows.
            extractChannel((bytes & Scalar::all(4)) > 0, faint, 0);
            for (const Mat& src : {atDepth(faint, sourceDepth), guide})
                EXPECT_LE(maxDifference(resultOn(kStreaming, *filter, guide, src, kStreaming),
                                        resultOn(kBoxFilter, *filter, guide, src, kStreaming)),
                          1e-4)
                    << typeToString(guide.type()) << typeToString(src.type()) << " r=" << radius;
        }
}

TEST(Engines, AgreeCloselyWhereMomentsAreQuantised)
{
    // Texture below a bright sky, whose variance is the hardest to resolve and sets much of the mean
    // deviation.
    const auto landscape = [](double skyNoise) {
        Mat1f image(200, 300), grain(160, 300);
        RNG random(1);
        random.fill(image, RNG::NORMAL, 0.15, 0.08);
        random.fill(grain, RNG::NORMAL, 0.93, skyNoise);
        grain.copyTo(image.rowRange(0, grain.rows));
        return image;
    };
    for (const auto& [skyNoise, tolerance] : {std::pair(0.0, 2e-5), {2e-5, 2.5e-4}, {2e-4, 2.5e-4}})
        for (const auto& [radius, lambda] : {std::pair(1, 2e-4), {8, 0.01}, {10, 100}})
            for (const char* name : {"epgif", "wgif", "ggif", "wagif"})
            {
                const auto filter = makeFilter({name, radius, lambda});
                Mat shorts;
                landscape(skyNoise).convertTo(shorts, CV_16U, 65535);
                for (const Mat& image : {Mat(landscape(skyNoise)), shorts})
                    EXPECT_LE(maxDifference(resultOn(kStreaming, *filter, Mat(), image, kStreaming),
                                            resultOn(kBoxFilter, *filter, Mat(), image, kStreaming)),
                              tolerance)
                        << name << typeToString(image.type()) << " r=" << radius << " noise " << skyNoise;
            }
}

TEST(Engines, AgreeWhereWindowsAreFlatOnlyOnceShrunk)
{
    // Shrinking by 4 passes over row 180, so its detail meets the slopes of the flat sky.
    Mat1f image(200, 300, 0.93F);
    RNG(1).fill(image.rowRange(0, 40), RNG::NORMAL, 0.15, 0.08);
    image.row(180) = 0.2F;
    for (const char* name : {"epgif", "wgif", "ggif", "wagif"})
    {
        const auto filter = makeFilter({name, 4, 2e-4});
        filter->setScale(0.25);
        expectEnginesAgree(*filter, Mat(), image);
    }
}

TEST(Engines, AgreeAroundAValueBeyondTheLimitOfQuantisedMoments)
{
    for (const int depth : {CV_16U, CV_32F})
    {
        Mat dim = tiledPhoto("coffee.png", depth, {300, 400}) / 16;
        dim(Rect(77, 203, 1, 1)) = depth == CV_16U ? 65535 : 1; // In a row that the limit is not taken from.
        expectEnginesAgree(*makeFilter({"epgif", 8, 0.01}), Mat(), dim);
    }
}

TEST(Engines, AgreeCloselyWhereWindowsInFixedPointHoldOnePixel)
{
    const Size size(300, 200);
    const Mat bytes = extremes(size, 1, 1), valid = noise(size, CV_8U, 2) == 0;
    for (const int depth : {CV_8U, CV_32F})
        for (const int radius : {1, 8, 10})
            for (const Mat& src : {bytes, noise(size, CV_8U, 3)})
            {
                Mat results[2];
                for (const Engines which : {kStreaming, kBoxFilter})
                {
                    const OnEngine engine(which);
                    makeFilter({"gif", radius, 0.01})
                        ->applyMasked(atDepth(bytes, depth), atDepth(src, depth), valid,
                                      results[which == kStreaming], CV_32F);
                }
                EXPECT_LE(maxDifference(results[0], results[1]), depth == CV_8U ? 255e-4 : 1e-4)
                    << typeToString(depth) << " r=" << radius;
            }
}

TEST(Engines, AgreeAtEveryRadiusUpToTheImagesHeight)
{
    // Which rows the streaming engine keeps depends on the radius: for the fills from a sixth of the height
    // on.
    const Mat guide = photo("coffee.png", CV_32F, {37, 25});
    Mat src = noise(guide.size(), CV_32F, 1);
    src.setTo(NAN, noise(guide.size(), CV_8U, 2) < 100);
    for (int radius = 1; radius <= guide.rows; ++radius)
        expectEnginesAgree(*makeFilter({"wagif", radius, 0.01}), guide, src);
}

TEST(Engines, AgreeWhereEveryWindowHasTheLeastWeight)
{
    const Mat board = repeat(Mat1b({2, 2}, {3, 250, 250, 3}), 30, 40);
    for (const char* name : {"epgif", "wagif", "iwgif"})
        for (const int radius : {7, 10, 11})
            for (const int depth : {CV_8U, CV_16U})
                expectEnginesAgree(*makeFilter({name, radius, 10}), Mat(), atDepth(board, depth));
}

/// Holes alone, in clusters and in a row, some on the seams of tiles.
Mat withHoles(const Mat& floats, int seed)
{
    Mat image = floats.clone();
    RNG random(seed);
    for (int i = 0; i < 4; ++i)
        image.reshape(1).at<float>(random(image.rows), random(image.cols * image.channels())) = NAN;
    image(Rect(image.cols / 2 - seed, image.rows / 2 - 9, 30, 20)).reshape(1) = NAN;
    image.row(image.rows - seed).colRange(0, 300).reshape(1) = NAN;
    return image;
}

TEST(Engines, DispatchPicksTheWidestTarget)
{
    std::string target = "baseline";
#if defined __x86_64__ && defined __GNUC__
    if (checkHardwareSupport(CV_CPU_AVX512_SKX))
        target = "AVX-512";
    else if (checkHardwareSupport(CV_CPU_AVX2) && checkHardwareSupport(CV_CPU_FMA3))
        target = "AVX2";
#endif
    std::cout << "Engine: " << epgif::getEngineName() << '\n';
    EXPECT_EQ(epgif::getEngineName(), "streaming, " + target);
    setUseOptimized(false);
    EXPECT_EQ(epgif::getEngineName(), "boxFilter");
    setUseOptimized(true);
}

TEST(Engines, AgreeAcrossTileSeams)
{
    const Size size(1531, 151);
    for (const std::string& name : kBoxFilters)
    {
        expectEnginesAgree(*makeFilter({name, 4, 0.01}), Mat(), tiledPhoto("camera.png", CV_8U, size));
        expectEnginesAgree(*makeFilter({name, 3, 0.01, true}), atDepth(drawing(size), CV_32F),
                           tiledPhoto("coffee.png", CV_32F, size));
    }
    expectEnginesAgree(*epgif::createGIF(4), tiledPhoto("coffee.png", CV_8UC3, size), drawing(size));
}

TEST(Engines, AgreeOnRadiiAroundTheLimitOfExactSums)
{
    Mat extremes(380, 400, CV_8U, Scalar(0));
    extremes(Rect(370, 0, 30, 30)) = 255;
    for (const int radius : {180, 181, 1000000})
        for (const char* name : {"gif", "epgif"})
            expectEnginesAgree(*makeFilter({name, radius, 0.01}), Mat(), extremes);
}

TEST(Engines, AgreeOnManyChannelsAndMixedDepths)
{
    const Size size(45, 30);
    for (const char* name : {"gif", "epgif"})
    {
        const auto filter = makeFilter({name, 3, 0.01});
        expectEnginesAgree(*filter, drawing(size), noise(size, CV_32FC(37), 1));
        expectEnginesAgree(*filter, Mat(), noise(size, CV_8UC(9), 2));
        expectEnginesAgree(*filter, noise(size, CV_64FC3, 3), noise(size, CV_16UC(18), 4));
        expectEnginesAgree(*filter, noise(size, CV_16U, 5), noise(size, CV_8UC(CV_CN_MAX), 6));
    }
}

TEST(Engines, AgreeWhenThePilotRowsMisjudgeSigmaBars)
{
    // All the detail lies between the rows from which sigmaBars is first guessed.
    Mat image(96, 80, CV_8U, Scalar(90));
    noise({80, 3}, CV_8U, 1).copyTo(image.rowRange(22, 25));
    expectEnginesAgree(*epgif::createEPGIF(2, 1), Mat(), image);
}

TEST(Engines, AgreeWhereTilesAreCarvedAroundHoles)
{
    const Size size(1531, 190);
    const Mat grey = tiledPhoto("camera.png", CV_32F, size),
              colour = tiledPhoto("coffee.png", CV_32FC3, size);
    for (const std::string& name : kBoxFilters)
    {
        const auto filter = makeFilter({name, 3, 0.01, name.size() == 4});
        expectEnginesAgree(*filter, Mat(), withHoles(grey, 1));
        expectEnginesAgree(*filter, drawing(size), withHoles(grey, 2));
        filter->setGuideMode(epgif::GUIDE_COLOR);
        expectEnginesAgree(*filter, withHoles(colour, 3), withHoles(grey, 40));
    }
    expectEnginesAgree(*epgif::createEPGIF(2), Mat(), withHoles(noise({400, 120}, CV_32FC(6), 1), 4));
    expectEnginesAgree(*epgif::createEPGIF(2), drawing({400, 120}),
                       withHoles(noise({400, 120}, CV_32FC(18), 1), 5));
    expectEnginesAgree(*epgif::createEPGIF(500), drawing({400, 120}),
                       withHoles(grey(Rect(0, 0, 400, 120)), 6));
}

TEST(Engines, ShareAnImageThatHasAHugeValue)
{
    const Mat clean = tiledPhoto("camera.png", CV_32F, {1200, 400});
    Mat image = withHoles(clean, 1);
    image.at<float>(300, 700) = 1e9;
    for (const char* name : {"gif", "wgif", "epgif"})
    {
        // In the guide, the huge value changes the statistics, so both engines have to sum a share of them.
        expectEnginesAgree(*makeFilter({name, 4, 0.01, false, false, true}), image, clean, kBothEngines);
    }
    OnEngine engine(kStreaming);
    engine.expectInstead(kBothEngines);
    filtered(*epgif::createEPGIF(4), noArray(), image);
    const std::string words = "boxFilter engine on ";
    EXPECT_LT(std::stod(engine.log().substr(engine.log().find(words) + words.size())), 2) << "percent";
    EXPECT_NE(engine.log().find("too large for running sums"), std::string::npos);
}

TEST(Engines, AgreeAroundAHighlightInTheGuide)
{
    const Size size(150, 200);
    const Mat src = tiledPhoto("camera.png", CV_32F, size);
    for (const char* name : {"wgif", "ggif", "epgif", "iwgif"})
        for (const int radius : {3, 8})
            for (const float peak : {20.f, 40.f, 100.f, 1000.f})
            {
                SCOPED_TRACE(format("radius %d, peak %g", radius, peak));
                Mat1f guide = tiledPhoto("coffee.png", CV_32F, size).clone();
                guide(130, 7) = peak;
                expectEnginesAgree(*makeFilter({name, radius, 0.01}), guide, src);
            }
}

TEST(Engines, OrdinaryDataNeverLeavesTheStreamingOne)
{
    const OnEngine engine(kStreaming);
    const Mat guide = tiledPhoto("coffee.png", CV_8UC3, {640, 360});
    Mat softMask = noise(guide.size(), CV_32F, 1) * 1e-8, noData = noise(guide.size(), CV_32F, 2) * 5000,
        result;
    softMask(Rect(303, 170, 12, 7)) = 1;
    const Mat valid = noise(guide.size(), CV_8U, 3) > 80;
    noData.setTo(-FLT_MAX, valid == 0);
    for (const std::string& name : kBoxFilters)
        for (const double lambda : {0.0, 1e-5, 0.01, 100.0})
        {
            const auto filter = makeFilter({name, 4, lambda});
            EXPECT_TRUE(checkRange(filtered(*filter, guide, softMask)));
            filter->setSourceRange(5000);
            filter->applyMasked(guide, noData, valid, result);
            EXPECT_TRUE(checkRange(result.setTo(0, valid), true, nullptr, -0.01, 5000.01)) << name << lambda;
        }
}

TEST(Threads, TheirNumberChangesNoBitWithHolesHugeValuesOrColor)
{
    Mat guide = withHoles(tiledPhoto("coffee.png", CV_32FC3, {1600, 330}), 1);
    guide.at<Vec3f>(40, 50)[1] = guide.at<Vec3f>(290, 1500)[0] = 1e8;
    const Mat src = withHoles(tiledPhoto("camera.png", CV_32F, guide.size()), 7);
    const auto filter = epgif::createEPGIF(3);
    filter->setGuideMode(epgif::GUIDE_COLOR);
    for (const Engines which : {kStreaming, kBoxFilter})
    {
        std::vector<Mat> results;
        for (const int threads : {1, 2, 7})
        {
            const ScopedThreads scope(threads);
            results.push_back(resultOn(which, *filter, guide, src, kBothEngines));
            EXPECT_EQ(maxDifference(results.back(), results[0]), 0) << threads;
        }
    }
}

TEST(Threads, TheirNumberChangesNoBitWhereBandsDiffer)
{
    // Sixteen bands: clean ones, some beyond the limits of fixed point, and some with holes.
    const Size size(150, 800);
    Mat1f guide = tiledPhoto("coffee.png", CV_32F, size).clone(),
          src = tiledPhoto("camera.png", CV_32F, size).clone();
    guide(130, 7) = src(251, 80) = 40;
    src(Rect(0, 390, size.width, 130)).setTo(NAN, noise({size.width, 130}, CV_8U, 1) < 40);
    guide(649, 100) = NAN;
    for (const char* name : {"gif", "wgif", "epgif"})
        for (const bool reflected : {false, true})
        {
            const auto filter = makeFilter({name, 3, 0.01, reflected});
            expectEnginesAgree(*filter, guide, src);
            std::vector<Mat> results;
            for (const int threads : {1, 2, 3, 5, 16})
            {
                const ScopedThreads scope(threads);
                results.push_back(filtered(*filter, guide, src));
                EXPECT_EQ(maxDifference(results.back(), results[0]), 0) << name << " on " << threads;
            }
        }
}

TEST(Threads, TheirNumberChangesNoBitWhereFixedPointGivesUp)
{
    // Each bright pixel exceeds the limits: one in a clean band, and one among holes.
    Mat1f image = tiledPhoto("coffee.png", CV_32F, {150, 800}) / 8;
    image.rowRange(390, 620).setTo(NAN, noise({150, 230}, CV_8U, 1) < 80);
    image(131, 7) = image(501, 80) = 1;
    Mat1f finite = image.clone();
    patchNaNs(finite);
    for (const auto& [name, src] : {std::pair("gif", image), {"epgif", finite}})
    {
        const auto filter = makeFilter({name, 3, 0.01});
        expectEnginesAgree(*filter, Mat(), src);
        const Mat expected = filtered(*filter, Mat(), src);
        for (const int threads : {1, 3, 16})
        {
            const ScopedThreads scope(threads);
            EXPECT_EQ(maxDifference(filtered(*filter, Mat(), src), expected), 0) << name << " on " << threads;
        }
    }
}

TEST(Threads, TheirNumberChangesNoBit)
{
    for (const String& name : epgif::getFilterNames())
        for (const int type : {CV_8UC1, CV_32FC1})
        {
            const bool boxFilter = isAmong(kBoxFilters, name);
            const Mat image = tiledPhoto("coffee.png", type, boxFilter ? Size(1600, 330) : Size(90, 70));
            std::vector<Mat> results;
            for (const int threads : {1, 2, 7})
            {
                const ScopedThreads scope(threads);
                results.push_back(filtered(*epgif::createFilter(name), noArray(), image, CV_32F));
                EXPECT_EQ(maxDifference(results.back(), results[0]), 0) << name << " on " << threads;
            }
        }
}

TEST(Threads, OneObjectServesSeveral)
{
    for (const String& name : epgif::getFilterNames())
    {
        const Ptr<epgif::Filter> filter = epgif::createFilter(name);
        std::vector<Mat> inputs, results(4);
        std::vector<std::thread> threads;
        for (size_t i = 0; i < results.size(); ++i)
            inputs.push_back(photo("coffee.png", CV_32FC3, Size(60 + 9 * static_cast<int>(i), 50)));
        for (size_t i = 0; i < results.size(); ++i)
            threads.emplace_back([&, i] { filter->apply(noArray(), inputs[i], results[i]); });
        for (std::thread& thread : threads)
            thread.join();
        for (size_t i = 0; i < results.size(); ++i)
            EXPECT_EQ(maxDifference(results[i], filtered(*filter, noArray(), inputs[i])), 0) << name;
    }
}

} // namespace
