// SKWGIF, AnisGF, ROG and GSF against their float64 references.

#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

/// Guides and sources: grey and colour photos, a drawing, and joint pairs.
std::vector<std::pair<Mat, Mat>> pairsOf(Size size)
{
    const Mat grey = photo("camera.png", CV_8U, size), colour = photo("coffee.png", CV_8UC3, size),
              shapes = drawing(size);
    return {{grey, grey}, {colour, colour}, {shapes, shapes}, {grey, colour}, {shapes, grey}};
}

void expectGuidedMatches(const reference::Options& options)
{
    for (const auto& [guide, src] : pairsOf({41, 30}))
        EXPECT_LE(maxDifference(filteredUnit(*makeFilter(options), guide, src),
                                reference::guided(toUnit(guide), toUnit(src), options)),
                  kAccuracy)
            << options.name << " r=" << options.radius << " lambda=" << options.lambda << " channels "
            << guide.channels() << src.channels();
}

TEST(SKWGIF, MatchesItsReference)
{
    for (const int radius : {1, 2, 5, 8})
        expectGuidedMatches({"skwgif", radius, 0.04, radius == 5});
    reference::Options quirk{"skwgif", 4, 0.01};
    quirk.epsilon = 0.065025;
    quirk.bandwidth = 1.2;
    expectGuidedMatches(quirk);
}

TEST(AnisGF, MatchesItsReferenceHoweverWideTheWeightsRange)
{
    for (const double lambda : {1e-4, 0.01, 1.0, 100.0})
        for (const int radius : {2, 7})
            expectGuidedMatches({"anisgf", radius, lambda, lambda == 100});
    reference::Options fixed{"anisgf", 3, 0.1};
    fixed.adaptive = false;
    expectGuidedMatches(fixed);
}

TEST(AnisGF, WithARadiusFarBeyondTheImageSeesItsBorderContinued)
{
    // The small image's windows come in several batches, and the padded one's in one.
    constexpr int kRadius = 100, kMargin = 2 * kRadius;
    Mat image = photo("coffee.png", CV_32F, {41, 30}), padded;
    image.at<float>(0, 7) = image.at<float>(12, 20) = NAN;
    for (const bool reflected : {false, true})
    {
        copyMakeBorder(image, padded, kMargin, kMargin, kMargin, kMargin,
                       (reflected ? BORDER_REFLECT : BORDER_REPLICATE) | BORDER_ISOLATED);
        const auto filter = makeFilter({"anisgf", kRadius, 0.01, reflected});
        filter->setStatisticsMode(epgif::STATISTICS_TYPICAL);
        EXPECT_LE(maxDifference(filtered(*filter, Mat(), image),
                                filtered(*filter, Mat(), padded)(Rect({kMargin, kMargin}, image.size()))),
                  1e-6);
    }
}

TEST(ROG, MatchesADenseSolve)
{
    for (const auto& [guide, src] : pairsOf({22, 17}))
    {
        const auto filter = epgif::createROG();
        EXPECT_LE(maxDifference(filteredUnit(*filter, guide, src),
                                reference::rog(toUnit(guide), toUnit(src), 0.01, 1, 3, 1)),
                  kAccuracy);
        filter->setLambda(0.001);
        filter->setSigma1(0.5);
        filter->setSigma2(1);
        filter->setIterations(3);
        filter->setTolerance(1e-6);
        EXPECT_LE(maxDifference(filteredUnit(*filter, guide, src),
                                reference::rog(toUnit(guide), toUnit(src), 0.001, 0.5, 1, 3)),
                  kAccuracy);
    }
}

TEST(GSF, MatchesADenseSolve)
{
    const reference::GsfOptions presets[] = {{},
                                             {20, 0.2, 1, 1, 1, 1},
                                             {0.5, 0.5, 1, 1, 1, 3},
                                             {1, 0.2, 16, 1, 0, 1},
                                             {1, 0.2, 3, 2, 0, 1},
                                             {2, 0.5, 2, 1, 0, 1, 0.01, 0.1234}};
    for (const auto& [guide, src] : pairsOf({18, 13}))
        for (const reference::GsfOptions& o : presets)
        {
            const auto filter = epgif::createGSF(o.lambda, o.alpha, o.smoothingRadius);
            filter->setStride(o.stride);
            filter->setDataRadius(o.dataRadius);
            filter->setSmoothingHuber(o.huber);
            filter->setSmoothingTruncation(o.truncation);
            filter->setIterations(o.iterations);
            if (o.iterations > 1)
                filter->setTolerance(1e-6); // Each round feeds the error of the one before into its weights.
            EXPECT_LE(maxDifference(filteredUnit(*filter, guide, src),
                                    reference::gsf(toUnit(guide), toUnit(src), o)),
                      kAccuracy)
                << "lambda=" << o.lambda << " r=" << o.smoothingRadius;
        }
}

TEST(GSF, MatchesADenseSolveWhereverTheSolverCutsItsRows)
{
    // With a column of padding on each side, 30 pixels fill the lanes of any vector.
    for (const Size size :
         {Size(1, 9), Size(40, 1), Size(29, 5), Size(30, 5), Size(31, 5), Size(32, 5), Size(62, 3)})
        for (const int radius : {1, 3})
        {
            const Mat image = photo("coffee.png", CV_32F, size);
            EXPECT_LE(maxDifference(filteredUnit(*epgif::createGSF(1, 0.2, radius), image, image),
                                    reference::gsf(toUnit(image), toUnit(image), {1, 0.2, radius})),
                      1e-4)
                << size << " r=" << radius;
        }
}

TEST(GlobalFilters, TheDefaultToleranceMeetsTheAccuracyBoundOnAPhoto)
{
    const Mat image = photo("rocket.jpg", CV_32FC3, {240, 200});
    for (const char* name : {"rog", "gsf"})
    {
        const auto filter = epgif::createFilter(name).dynamicCast<epgif::GlobalFilter>();
        const Mat result = filtered(*filter, noArray(), image);
        filter->setTolerance(1e-8);
        EXPECT_LE(maxDifference(result, filtered(*filter, noArray(), image)), kAccuracy) << name;
    }
}

TEST(GlobalFilters, ReportWhatTheyCannotDo)
{
    Mat image = photo("camera.png", CV_32F, {64, 64}), dst(2, 2, CV_8U, Scalar(7));
    const auto rog = epgif::createROG();
    rog->setMaxSteps(2);
    EXPECT_TRUE(refuses([&] { rog->apply(noArray(), image, dst); }, {"ROG did not converge", "2 steps"}));

    const auto gsf = epgif::createGSF(1, 0.2, 16);
    EXPECT_TRUE(refuses([&] { gsf->apply(noArray(), Mat::zeros(1500, 1500, CV_8U), dst); },
                        {"smoothingRadius 16", "2^30"}));
    gsf->setStride(5);
    EXPECT_TRUE(refuses([&] { gsf->apply(noArray(), image, dst); }, {"stride is 5"}));

    const Mat clean = image.clone();
    image.at<float>(5, 9) = NAN;
    EXPECT_TRUE(refuses([&] { epgif::rogFilter(noArray(), image, dst); }, {"src", "(9, 5)", "ROG"}));
    EXPECT_TRUE(refuses([&] { epgif::gsfFilter(image, clean, dst); }, {"guide", "(9, 5)", "GSF"}));
    EXPECT_EQ(maxDifference(dst, Mat(2, 2, CV_8U, Scalar(7))), 0);
}

} // namespace
