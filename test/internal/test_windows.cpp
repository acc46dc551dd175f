// Depth's window filters against their definitions, in doubles, on the widest and the narrowest kernels.

#include "reference/reference.hpp"
#include "refine/depth/constants.hpp"
#include "refine/depth/windows.hpp"
#include "support/checks.hpp"
#include "support/images.hpp"

namespace {

using namespace cv;
using namespace support;
using epgif::refine::Colors;
using epgif::refine::rowsOf;
using epgif::refine::WindowRecipe;

/// A pixel's neighbour, and the weight that its colour and its own weight give it.
struct WindowTap
{
    Point offset;
    double depth, weight, unlikeness;
};

struct WindowCase
{
    WindowCase(Size size, const WindowRecipe& pass)
        : recipe(pass), colors(photo("coffee.png", CV_8UC3, size), 128, 255), planes(colors.planes()),
          weights(noise(size, CV_32F, 1) + 0.05), tolerances(size, 0.1f)
    {
        tolerances.col(size.width / 2) = 0;
    }

    std::vector<WindowTap> tapsAt(const Mat1f& depth, Point pixel) const
    {
        const int border = recipe.step > 1 ? BORDER_REPLICATE : BORDER_REFLECT_101;
        std::vector<WindowTap> taps;
        for (int i = -2; i <= 2; ++i)
            for (int j = -2; j <= 2; ++j)
            {
                const Point at(borderInterpolate(pixel.x + j * recipe.step, depth.cols, border),
                               borderInterpolate(pixel.y + i * recipe.step, depth.rows, border));
                double distance = 0;
                for (int c = 0; c < 3 && recipe.colorScale > 0; ++c)
                    distance += (c > 0 ? epgif::refine::kWindowChromaWeight : 1) *
                                std::pow((planes[c](at) - planes[c](pixel)) / recipe.colorScale, 2);
                taps.push_back({{j, i}, depth(at), weights(at), 1 + distance});
            }
        return taps;
    }

    /// Expects `filter` to give `expected` at each pixel whose tolerance is not 0, and `depth` at the others.
    template <class Filter, class Expected>
    void check(const Filter& filter, const Mat1f& depth, const Expected& expected) const
    {
        const Mat1d wanted = reference::tabulate(depth.size(), [&](int y, int x) {
            return tolerances(y, x) > 0 ? expected(tapsAt(depth, {x, y})) : depth(y, x);
        });
        for (const bool optimized : {false, true})
        {
            setUseOptimized(optimized);
            const Mat1f result = filter({depth, rowsOf(tolerances), &colors, rowsOf(weights)}, recipe);
            EXPECT_LE(maxDifference(result, wanted), 1e-5) << depth.size() << " at step " << recipe.step;
        }
    }

    WindowRecipe recipe;
    Colors colors;
    Colors::Planes planes;
    Mat1f weights, tolerances;
};

/// Smaller than a window, narrower than a vector, and taller than a band.
const Size kWindowSizes[] = {{1, 1}, {3, 5}, {21, 133}};
constexpr int kCentreTap = 12;

TEST(WindowMeans, MatchTheirDefinition)
{
    for (const Size size : kWindowSizes)
        for (const WindowRecipe recipe : {WindowRecipe{1, 2}, {3, 2, 0.2f}})
        {
            const Mat1f slope = reference::tabulate(size, [](int y, int x) { return 0.05 * x - 0.01 * y; });
            WindowCase(size, recipe)
                .check(epgif::refine::windowMeans, slope + noise(size, CV_32F, 2) / 4,
                       [&](const std::vector<WindowTap>& taps) {
                           const double centre = taps[kCentreTap].depth,
                                        least = 0.1 * epgif::refine::kWindowLeastRise;
                           const auto slopeTowards = [&](int outerTap) {
                               const double after = taps[kCentreTap + outerTap].depth - centre,
                                            before = centre - taps[kCentreTap - outerTap].depth;
                               const double lesser =
                                   before * after > 0 ? std::min(std::abs(before), std::abs(after)) : 0;
                               return std::copysign(std::max(lesser - least, 0.0), after) / 2;
                           };
                           double shift = 0, total = 0;
                           for (const WindowTap& tap : taps)
                               if (std::abs(tap.offset.x) + std::abs(tap.offset.y) <= 2)
                               {
                                   const double difference = tap.depth - centre -
                                                             tap.offset.x * slopeTowards(2) -
                                                             tap.offset.y * slopeTowards(10);
                                   const double weight =
                                       std::pow(std::max(1 - std::pow(difference / 0.2, 2), 0.0), 2) *
                                       (recipe.colorScale > 0 ? tap.weight / tap.unlikeness : 1);
                                   shift += weight * difference;
                                   total += weight;
                               }
                           return centre + shift / total;
                       });
        }
}

TEST(WindowMedians, MatchASortOnSeparateSurfaces)
{
    for (const Size size : kWindowSizes)
        for (const WindowRecipe recipe : {WindowRecipe{1, 1, 0, 0.18f}, {3, 1, 0.2f}, {2, 1, 0.2f, 1, true}})
        {
            const Mat1f levels = Mat1b(noise(size, CV_8U, 2) / 40);
            WindowCase(size, recipe)
                .check(epgif::refine::outvoted, levels.mul(levels), [&](std::vector<WindowTap> taps) {
                    const double centre = taps[kCentreTap].depth;
                    const auto weightOf = [&](const WindowTap& tap) {
                        const int square = tap.offset.dot(tap.offset);
                        return !recipe.quick || square <= 1 || square == 5
                                   ? tap.weight / std::pow(tap.unlikeness, 2)
                                   : 0;
                    };
                    double total = 0, support = 0, below = 0;
                    for (const WindowTap& tap : taps)
                    {
                        total += weightOf(tap);
                        support += tap.depth == centre ? weightOf(tap) : 0;
                    }
                    std::sort(taps.begin(), taps.end(),
                              [](const WindowTap& a, const WindowTap& b) { return a.depth < b.depth; });
                    const auto median = std::find_if(taps.begin(), taps.end(), [&](const WindowTap& tap) {
                        return (below += weightOf(tap)) >= total / 2;
                    });
                    return support < recipe.support * total ? median->depth : centre;
                });
        }
}

} // namespace
