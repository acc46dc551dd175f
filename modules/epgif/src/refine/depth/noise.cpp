// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/noise.hpp"

#include "refine/depth/constants.hpp"

#include <array>
#include <cmath>
#include <optional>

namespace cv::epgif::refine {
namespace {

constexpr int kBlockSamples = 16, kMostBlocks = 1000, kFewestBlocks = 8;
/// With fewer, a small map of a busy scene cannot be told from noise.
constexpr int kFewestMeasurements = 200;

/// The x, y and depth of some neighbouring measurements.
using Block = std::array<Vec3d, kBlockSamples>;

/// The first measurements of an area, if it has enough. Compressed values have lost their noise.
std::optional<Block> blockIn(const Measurements& depth, Rect area)
{
    Block block;
    int count = 0;
    for (int y = area.y; y < area.br().y; ++y)
        for (int x = area.x; x < area.br().x; ++x)
            if (depth.weights(y, x) > 0 && std::abs(depth.values(y, x)) < kUnitsLinearReach)
            {
                block[count] = Vec3d(x - area.x, y - area.y, depth.values(y, x));
                if (++count == kBlockSamples)
                    return block;
            }
    return {};
}

/// The sum of the squared residuals of the plane that fits a block best.
double planeResidualOf(const Block& block)
{
    Matx44d sums;
    for (const Vec3d& sample : block)
    {
        const Vec4d point(1, sample[0], sample[1], sample[2]);
        sums += point * point.t();
    }
    // Gaussian elimination leaves that sum in the last element. If the points lie on one line, a pivot is 0
    // and is skipped.
    for (int k = 0; k < 3; ++k)
        for (int i = k + 1; i < 4 && sums(k, k) > 1e-9; ++i)
            for (int j = k + 1; j < 4; ++j)
                sums(i, j) -= sums(i, k) * sums(k, j) / sums(k, k);
    return std::max(sums(3, 3), 0.0);
}

/// How far a measurement in the middle of a block is from its nearest neighbour, scaled to have the deviation
/// of the noise. If it lies midway between two neighbours, their mean is taken instead, which cancels a
/// slope.
double neighbourResidualOf(const Block& block)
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

/// Edges and curves only add to a plane's residuals, so the noise is read from a low quantile of them. Each
/// is divided by the same quantile of chi-squared with 13 degrees of freedom: 16 samples less a plane's 3.
double noiseFrom(std::vector<double>& planeResiduals, bool resolvesTheScene)
{
    if (resolvesTheScene)
        return std::sqrt(quantileOf(planeResiduals, 0.5) / 12.34);
    // For pure noise these two estimates agree. If the upper is larger, the scene's shape has inflated both,
    // so the lower is reduced by their ratio once more.
    const double lower = std::sqrt(quantileOf(planeResiduals, 0.05) / 5.892),
                 upper = std::sqrt(quantileOf(planeResiduals, 0.25) / 9.299);
    return lower < upper ? lower * lower / upper : upper;
}

/// The residuals of some blocks.
struct Residuals
{
    void add(const Block& block)
    {
        ofPlanes.push_back(planeResidualOf(block));
        ofNeighbours.push_back(neighbourResidualOf(block));
        sumOfDepths += block[0][2];
    }

    float meanDepth() const { return static_cast<float>(sumOfDepths / static_cast<double>(ofPlanes.size())); }

    float deviation(bool resolvesTheScene)
    {
        // Even where every block holds a jump, many neighbours agree, which gives an upper limit. A quarter
        // of Gaussian noise is within 0.319 deviations.
        const double limit = std::max(kNoiseLimitFactor * quantileOf(ofNeighbours, 0.25) / 0.319,
                                      resolvesTheScene ? kNoiseLeastLimit : 0);
        return static_cast<float>(std::min(noiseFrom(ofPlanes, resolvesTheScene), limit));
    }

    std::vector<double> ofPlanes, ofNeighbours;
    double sumOfDepths = 0;
};

std::vector<Block> blocksOf(const Measurements& depth)
{
    const Size size = depth.values.size();
    std::vector<Block> blocks;
    const auto gather = [&](int side) {
        const int stride = std::max(side / 4, cvCeil(std::sqrt(1.0 * size.area() / kMostBlocks)));
        for (int y = 0; y + side <= size.height; y += stride)
            for (int x = 0; x + side <= size.width; x += stride)
                if (const auto block = blockIn(depth, Rect(x, y, side, side)))
                    blocks.push_back(*block);
    };
    gather(depth.isDense() ? 4 : cvCeil(kNoiseBlockSide * depth.spacing));
    // Scattered holes leave few blocks whole.
    if (depth.isDense() && depth.hasHoles() && blocks.size() < kMostBlocks / 10)
        gather(7);
    return blocks;
}

} // namespace

Noise estimateNoise(const Measurements& depth, bool fullSize, bool varies)
{
    const std::vector<Block> blocks = blocksOf(depth);
    if (blocks.size() < kFewestBlocks || depth.count < kFewestMeasurements)
        return {};
    Residuals all, halves[2];
    for (const Block& block : blocks)
    {
        all.add(block);
        if (varies)
            halves[block[0][2] > 0].add(block);
    }
    const bool resolved = fullSize && depth.isDense();
    const float typical = all.deviation(resolved);
    if (std::min(halves[0].ofPlanes.size(), halves[1].ofPlanes.size()) < kFewestBlocks)
        return Noise::uniform(typical);
    const float low = halves[0].deviation(resolved), high = halves[1].deviation(resolved);
    const float slope = (high - low) / (halves[1].meanDepth() - halves[0].meanDepth());
    // The line is not followed far beyond the two measured points.
    return {typical, low - slope * halves[0].meanDepth(), slope, std::min(low, high) / 2,
            2 * std::max(low, high)};
}

} // namespace cv::epgif::refine
