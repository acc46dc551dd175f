// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/noise.hpp"

#include <array>
#include <cmath>
#include <optional>

namespace cv::epgif::refine {
namespace {

constexpr int kBlockSamples = 16, kMostBlocks = 1000, kFewestBlocks = 8;
/// With fewer, a small map of a busy scene cannot be told from noise.
constexpr int kFewestMeasurements = 200;

/// x, y and depth.
using Block = std::array<Vec3d, kBlockSamples>;

/// The first measurements of an area, if it has enough.
std::optional<Block> blockIn(const Measurements& depth, Rect area)
{
    Block block;
    int count = 0;
    for (int y = area.y; y < area.br().y; ++y)
        for (int x = area.x; x < area.br().x; ++x)
            if (depth.weights(y, x) > 0)
            {
                block[count] = Vec3d(x - area.x, y - area.y, depth.values(y, x));
                if (++count == kBlockSamples)
                    return block;
            }
    return {};
}

/// The sum of the squares by which a block misses its plane.
double roughnessOf(const Block& block)
{
    Matx44d sums;
    for (const Vec3d& sample : block)
    {
        const Vec4d point(1, sample[0], sample[1], sample[2]);
        sums += point * point.t();
    }
    // Elimination leaves it in the last corner. Points on one line skip a pivot.
    for (int k = 0; k < 3; ++k)
        for (int i = k + 1; i < 4 && sums(k, k) > 1e-9; ++i)
            for (int j = k + 1; j < 4; ++j)
                sums(i, j) -= sums(i, k) * sums(k, j) / sums(k, k);
    return std::max(sums(3, 3), 0.0);
}

/// How far a measurement in the middle of a block is from what its nearest neighbours say, scaled so that
/// noise keeps its deviation. Two in a row also cancel a slope.
double surpriseIn(const Block& block)
{
    constexpr int kMiddle = 9;
    const Vec3d &middle = block[kMiddle], bend = block[kMiddle - 1] + block[kMiddle + 1] - 2 * middle;
    if (bend[0] == 0 && bend[1] == 0)
        return std::abs(bend[2]) / std::sqrt(6);
    const auto distance = [&](const Vec3d& other) {
        return &other == &middle ? HUGE_VAL : std::abs(other[0] - middle[0]) + std::abs(other[1] - middle[1]);
    };
    const Vec3d& nearest = *std::min_element(block.begin(), block.end(), [&](const Vec3d& a, const Vec3d& b) {
        return distance(a) < distance(b);
    });
    return std::abs(nearest[2] - middle[2]) / std::sqrt(2);
}

/// Edges and curves only add to the roughness, so the smoother blocks tell. Each quantile is divided by that
/// of chi-squared with 13 degrees.
double noiseFrom(std::vector<double>& roughness, bool resolvesTheScene)
{
    if (resolvesTheScene)
        return std::sqrt(quantileOf(roughness, 0.5) / 12.34);
    // For pure noise these two agree. Where they differ, shape has a part in both, so their trend is
    // continued.
    const double lower = std::sqrt(quantileOf(roughness, 0.05) / 5.892),
                 upper = std::sqrt(quantileOf(roughness, 0.25) / 9.299);
    return lower < upper ? lower * lower / upper : upper;
}

} // namespace

double estimateNoise(const Measurements& depth, bool fullSize)
{
    const Size size = depth.values.size();
    std::vector<double> roughness, surprises;
    const auto gather = [&](int side) {
        const int stride = std::max(side / 4, cvCeil(std::sqrt(1.0 * size.area() / kMostBlocks)));
        for (int y = 0; y + side <= size.height; y += stride)
            for (int x = 0; x + side <= size.width; x += stride)
                if (const auto block = blockIn(depth, Rect(x, y, side, side)))
                {
                    roughness.push_back(roughnessOf(*block));
                    surprises.push_back(surpriseIn(*block));
                }
    };
    gather(depth.isDense() ? 4 : cvCeil(4.5 * depth.spacing));
    if (depth.isDense() && depth.hasHoles() &&
        roughness.size() < kMostBlocks / 10) // Scattered holes leave few blocks whole.
        gather(7);
    if (roughness.size() < kFewestBlocks || depth.count < kFewestMeasurements)
        return 0;
    // Where every block holds a jump, many neighbours still agree. A quarter of noise is within 0.319
    // deviations, and the limit is twice what that implies. A sensor's steps also make neighbours agree.
    constexpr double kSensorSteps = 0.005;
    const bool resolved = fullSize && depth.isDense();
    const double limit = std::max(2 * quantileOf(surprises, 0.25) / 0.319, resolved ? kSensorSteps : 0);
    return std::min(noiseFrom(roughness, resolved), limit);
}

} // namespace cv::epgif::refine
