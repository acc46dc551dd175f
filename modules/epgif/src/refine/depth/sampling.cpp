#include "refine/depth/sampling.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// A step that is large enough to judge, and noise that would hide what lies within one.
constexpr float kTellingJump = 0.06f, kHidingNoise = 0.015f;
/// A jump is mixed if the step beside it continues it by this share.
constexpr float kMixedStep = 0.12f;
constexpr int kMostJudgedRows = 64;

/// The mean step in depth between neighbours of like colour, if the points lie on that lattice.
double disagreementAt(const Pyramid& photo, const Measurements& depth, const Lattice& lattice)
{
    constexpr float kLikeColors = 0.03f;
    const Size size = photo.size(), cells = depth.values.size();
    Mat1f colors(streaming::kColors, size.width + streaming::kRowSlack);
    std::vector<float> scratch;
    double steps = 0, weights = 1e-9;
    for (int y = 0; y < cells.height; y += divUp(cells.height, kMostJudgedRows))
    {
        photo.finest().read(Rect(0, lattice.rows[y], size.width, 1), {colors[0], colors[1], colors[2]},
                            colors.cols, scratch);
        Vec3f last;
        for (int x = 0; x < cells.width; ++x)
        {
            const int at = lattice.columns[x];
            const Vec3f color(colors(0, at), colors(1, at), colors(2, at));
            if (x > 0 && depth.weights(y, x - 1) > 0 && depth.weights(y, x) > 0)
            {
                const double weight = 1 / (norm(color - last) + kLikeColors);
                steps += weight * std::abs(depth.values(y, x) - depth.values(y, x - 1));
                weights += weight;
            }
            last = color;
        }
    }
    return steps / weights;
}

} // namespace

double spacingOf(const Mat1f& weights)
{
    int64 measured = 0, accompanied = 0;
    for (int y = 0; y < weights.rows; ++y)
    {
        const float *row = weights[y], *above = weights[std::max(y - 1, 0)];
        int count = row[0] > 0, company = count & (above[0] > 0);
        for (int x = 1; x < weights.cols; ++x)
        {
            count += row[x] > 0;
            company += (row[x] > 0) & (row[x - 1] > 0) & (above[x] > 0);
        }
        measured += count;
        accompanied += company;
    }
    constexpr double kDenseShare = 0.4;
    const double share = static_cast<double>(measured) / static_cast<double>(weights.total());
    return 2 * accompanied > measured || share > kDenseShare ? 1 : 1 / std::sqrt(share);
}

double factorBetween(Size photo, Size map)
{
    return std::sqrt(static_cast<double>(photo.area()) / map.area());
}

bool holdsPoints(Size photo, const Measurements& depth)
{
    if (!depth.isDense() || depth.noise > kHidingNoise)
        return !depth.isDense();
    int jumps = 0, mixed = 0;
    const Size size = depth.values.size();
    for (const Point along : {Point(1, 0), Point(0, 1)})
        for (int y = 0; y + 3 * along.y < size.height; ++y)
            for (int x = 0; x + 3 * along.x < size.width; ++x)
            {
                const auto at = [&](int k) { return Point(x, y) + k * along; };
                const auto step = [&](int k) { return depth.values(at(k + 1)) - depth.values(at(k)); };
                const auto weight = [&](int k) { return depth.weights(at(k)); };
                const float jump = std::abs(step(1));
                if (jump < kTellingJump + 8 * depth.noise ||
                    jump < std::max(std::abs(step(0)), std::abs(step(2))) ||
                    std::min({weight(0), weight(1), weight(2), weight(3)}) == 0)
                    continue;
                ++jumps;
                mixed += std::max(step(0) / step(1), step(2) / step(1)) > kMixedStep;
            }
    // Means mix 5 to 7 jumps in 10 at a factor of 2, and 6 to 9 from 4 on. Points mix up to 3, and up to 5.
    return mixed < std::min(0.18 * factorBetween(photo, size), 0.55) * jumps;
}

Lattice latticeOf(const Pyramid& photo, const Measurements& points)
{
    constexpr double kClearlyBetter = 0.95;
    const Lattice corners(points.values.size(), photo.size(), 0),
        centres(points.values.size(), photo.size(), 0.5);
    return disagreementAt(photo, points, corners) < kClearlyBetter * disagreementAt(photo, points, centres)
               ? corners
               : centres;
}

} // namespace cv::epgif::refine
