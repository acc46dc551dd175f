// The steep filter against its equations, and the other parts that mattes and depth are built on.

#include "reference/reference.hpp"
#include "refine/depth/nearest.hpp"
#include "refine/grid.hpp"
#include "refine/steep/filter.hpp"
#include "support/checks.hpp"
#include "support/images.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;
using epgif::refine::Colors;
using epgif::refine::Grid;
using epgif::refine::SteepRecipe;

/// Smaller than a window, narrower than a vector, and larger than one tile each way.
const Size kSteepSizes[] = {{1, 1}, {2, 5}, {13, 3}, {125, 67}};

Colors colorsOfCoffee(Size size)
{
    return {photo("coffee.png", CV_8UC3, size), 128, 255};
}

reference::Planes inDoubles(const Colors& colors)
{
    const Colors::Planes planes = colors.planes();
    return {planes[0], planes[1], planes[2]};
}

/// A blurred, slanting edge.
Mat1f slantingEdge(Size size)
{
    return reference::tabulate(
        size, [&](int y, int x) { return 0.5 + 0.5 * std::tanh((x - y / 2.0 - size.width / 3.0) / 4); });
}

/// a . I + b at each pixel.
Mat1d drawn(const reference::Planes& coefficients, const reference::Planes& guide)
{
    Mat1d result = coefficients[3].clone();
    for (int c = 0; c < 3; ++c)
        result += coefficients[c].mul(guide[c]);
    return result;
}

SteepRecipe recipeOf(const reference::SteepOptions& options)
{
    const auto single = [](double value) { return static_cast<float>(value); };
    return {options.radius,       single(options.lambda), single(options.chromaLambda),
            single(options.beta), single(options.gamma),  single(options.leastVariance)};
}

TEST(SteepFilter, MatchesTheReferenceAtEveryRadiusWithAndWithoutWeights)
{
    for (const Size size : kSteepSizes)
        for (int radius = 1; radius <= epgif::refine::kMaxSteepRadius; ++radius)
            for (const Mat1f& weights : {Mat1f(), Mat1f(noise(size, CV_32F, 1) + 0.01)})
            {
                const reference::SteepOptions options{radius, 1e-3, 2e-4, 0.01, 2, 1e-3};
                const Colors colors = colorsOfCoffee(size);
                const reference::Planes guide = inDoubles(colors);
                Mat1f result;
                filterSteeply(colors, slantingEdge(size), weights, recipeOf(options), result);
                const Mat1d expected =
                    drawn(reference::steepCoefficients(guide, slantingEdge(size), weights, options), guide);
                EXPECT_LE(maxDifference(result, expected), kAccuracy) << size << radius << weights.empty();
            }
}

TEST(SteepFilter, DoublesAsTheReferenceWithInterpolatedCoefficients)
{
    const reference::SteepOptions options{1, 1e-3, 1e-3, 0.01, 1, 1e-3};
    for (const Size size : kSteepSizes)
        for (const Size fine : {size * 2, size * 2 - Size(1, 1)})
        {
            const Colors coarse = colorsOfCoffee(size), finer = colorsOfCoffee(fine);
            reference::Planes coefficients =
                reference::steepCoefficients(inDoubles(coarse), slantingEdge(size), {}, options);
            for (Mat1d& plane : coefficients)
            {
                resize(plane.clone(), plane, size * 2);
                plane = plane(Rect({}, fine));
            }
            Mat1f result;
            doubleSteeply(coarse, slantingEdge(size), recipeOf(options), finer, result);
            EXPECT_LE(maxDifference(result, drawn(coefficients, inDoubles(finer))), kAccuracy) << fine;
        }
}

TEST(SteepFilter, GivesASkippedTileTheContrastOfAnyOther)
{
    Mat1f source(70, 300, 0.7f), result;
    source(0, 0) = 0.701f;
    SteepRecipe recipe;
    recipe.contrast = 0.5f;
    filterSteeply(colorsOfCoffee(source.size()), source, {}, recipe, result);
    EXPECT_LE(maxDifference(result, Mat1f(source.size(), 0.8f)), 1e-3);
    recipe.highest = 0.75f;
    filterSteeply(colorsOfCoffee(source.size()), source, {}, recipe, result);
    EXPECT_EQ(maxDifference(result, Mat1f(source.size(), 0.75f)), 0);
}

TEST(SteepFilter, StaysBoundedWhereFloatsCannotResolveTheCovariance)
{
    const Size size(100, 60);
    const Mat1f source = noise(size, CV_32F, 1) * 1e-4 + 1, far = source * 20;
    Mat1f result;
    filterSteeply(Colors({far, far, noise(size, CV_32F, 2)}), source, {}, {4, 1e-6f, 1e-6f, 1e-9f}, result);
    EXPECT_LE(maxDifference(result, source), 1e-3);
}

TEST(Colors, OfBytesAreThoseOfTheSameFloatsAtAnyWidth)
{
    for (const int width : {63, 64, 65, 157})
    {
        const Mat bytes = noise({width, 3}, CV_8UC3, 1);
        const Colors colors(bytes, 128, 255);
        const Colors::Planes planes = colors.planes(), expected = Colors(Mat3f(bytes), 128, 255).planes(),
                             faded = colors.faded(0.25).planes(), some = colors.at({{width - 1, 2}, {5, 0}});
        for (int c = 0; c < 3; ++c)
        {
            EXPECT_LE(maxDifference(planes[c], expected[c]), 1e-6) << width;
            EXPECT_LE(maxDifference(faded[c], expected[c] / 4), 1e-6);
            EXPECT_LE(maxDifference(some[c], Mat1f({1, 2}, {expected[c](2, width - 1), expected[c](0, 5)})),
                      1e-6);
        }
    }
}

TEST(SpreadLabels, ComeFromTheNearestSeedOnTheirOwnSideOfAnEdge)
{
    for (const int width : {2, 7, 16, 33, 70})
    {
        Mat1b image(41, width, 30);
        image.colRange(width / 2, width) = 220;
        const std::vector<Point> seeds{
            {0, 40}, {width / 4, 3}, {width - 1, 0}, {width / 2, 25}, {width - 1, 33}};
        const auto source = [&](int y, int* labels) {
            for (size_t i = 0; i < seeds.size(); ++i)
                if (seeds[i].y == y)
                    labels[seeds[i].x] = static_cast<int>(i);
        };
        const Mat1i labels = epgif::refine::spreadLabels(Colors(image, 128, 255), source, CV_32S, true);
        for (int y = 0; y < image.rows; ++y)
            for (int x = 0; x < width; ++x)
            {
                // Within one colour, a diagonal step rounds to the cost of a straight one.
                const auto distance = [&](Point seed) {
                    return image(seed) == image(y, x) ? std::max(std::abs(seed.x - x), std::abs(seed.y - y))
                                                      : INT_MAX;
                };
                for (const Point seed : seeds)
                    ASSERT_LE(distance(seeds.at(labels(y, x))), distance(seed)) << width << Point(x, y);
            }
    }
}

TEST(Grids, ResampleAsCvResizeWhereNoCellOverhangs)
{
    const Size photo(96, 60);
    const Mat1f plane = noise({24, 20}, CV_32F, 1);
    for (const Size size : {Size(12, 10), Size(7, 3), Size(1, 1), Size(24, 20), Size(48, 40), Size(61, 33)})
    {
        Mat expected;
        resize(plane, expected, size, 0, 0, size.width < plane.cols ? INTER_AREA : INTER_LINEAR);
        EXPECT_LE(
            maxDifference(resampled(Grid::ofSize(photo, plane.size()), plane, Grid::ofSize(photo, size)),
                          expected),
            1e-5)
            << size;
    }
}

TEST(Grids, DoNotStretchALevelWhoseLastCellOverhangs)
{
    const Grid fine = Grid::ofLevel({5, 1}, 0), coarse = Grid::ofLevel({5, 1}, 1);
    const Mat1f halved = resampled(fine, Mat1f({1, 5}, {0, 2, 4, 6, 9}), coarse);
    EXPECT_EQ(maxDifference(halved, Mat1f({1, 3}, {1, 5, 9})), 0);
    EXPECT_EQ(maxDifference(resampled(coarse, halved, fine), Mat1f({1, 5}, {1, 2, 4, 6, 8})), 0);
}

} // namespace
