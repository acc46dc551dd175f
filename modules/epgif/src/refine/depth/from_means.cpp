// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/from_means.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/denoise.hpp"
#include "refine/depth/fill.hpp"
#include "refine/depth/jumps.hpp"
#include "refine/depth/surfaces.hpp"
#include "refine/projection.hpp"
#include "refine/steep/filter.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// The steps at one level. Each narrows the edges, pulls the depth towards the means, and filters.
struct DepthStage
{
    int steps;
    float trust; ///< Above 1, as the filter takes part of each pull back.
    SteepRecipe filter;
};

// The coarsest level finds the edges in the colours. Later ones mostly smooth, and steepen.
constexpr DepthStage kFirstStage{3, 1.8f, depthFilter(2, 1.5e-6f, 2e-4f, 1.7f)};
constexpr DepthStage kLaterStage{2, 1.7f, depthFilter(2, 0.0012f, 3e-4f, 0.4f)};
// At the photo's size: alone, and after level 1. After level 2 or more, one step that doubles is as good and
// faster.
constexpr DepthStage kOnlyStage{2, 1.3f, depthFilter(1, 0.04f, 0.0015f, 2.4f)};
constexpr DepthStage kLastStage{1, 2, depthFilter(2, 0.1f, 0.002f, 1.8f)};
constexpr DepthStage kDoublingStage{1, 2.8f, depthFilter(1, 0.1f, 0.0025f, 2)};

const DepthStage& stageAt(int level, int coarsest)
{
    if (level == 0)
        return coarsest == 0 ? kOnlyStage : kLastStage;
    return level == coarsest ? kFirstStage : kLaterStage;
}

constexpr float kNarrowing = 0.2f, kLeastRange = 0.002f;
constexpr float kLastTrust = 1.1f;
/// The noise at which the trust of a step, and of the pull that ends them all, is halved.
constexpr float kDoubtfulNoise = 0.045f, kLastDoubtfulNoise = 0.011f;

/// The range of the 3x3 values around each pixel of row y. If `narrowed` is not null, it takes the row pushed
/// away from their middle. That narrows an edge which the photo does not show, and leaves a slope as it is.
void measureRow(const Mat1f& depth, int y, float* ranges, float* narrowed)
{
    const int width = depth.cols;
    AutoBuffer<float> buffer(2 * (width + 2));
    float *const lows = buffer.data(), *const highs = lows + width + 2;
    const float *above = depth[std::max(y - 1, 0)], *row = depth[y],
                *below = depth[std::min(y + 1, depth.rows - 1)];
    const auto least = [](float a, float b, float c) { return std::min(std::min(a, b), c); };
    const auto greatest = [](float a, float b, float c) { return std::max(std::max(a, b), c); };
    for (int x = 0; x < width; ++x)
    {
        const float a = above[x], b = row[x], c = below[x];
        lows[x + 1] = least(a, b, c);
        highs[x + 1] = greatest(a, b, c);
    }
    for (float* columns : {lows, highs})
    {
        columns[0] = columns[1];
        columns[width + 1] = columns[width];
    }
    const auto low = [=](int x) { return least(lows[x], lows[x + 1], lows[x + 2]); };
    const auto high = [=](int x) { return greatest(highs[x], highs[x + 1], highs[x + 2]); };
    if (!narrowed)
        for (int x = 0; x < width; ++x)
            ranges[x] = high(x) - low(x) + kLeastRange;
    else
        for (int x = 0; x < width; ++x)
        {
            const float bottom = low(x), top = high(x);
            narrowed[x] = bounded(row[x] + kNarrowing * (row[x] - 0.5f * (bottom + top)), bottom, top);
            ranges[x] = top - bottom + kLeastRange;
        }
}

/// Pulls `depth` towards the means, mostly at its edges. Unless `pulled` is `depth` itself, these are
/// narrowed first. `ranges` is scratch.
void project(const Means& means, const Grid& grid, float trust, const Mat1f& depth, Mat1f& ranges,
             Mat1f& pulled)
{
    const bool narrows = pulled.data != depth.data;
    createPlane(ranges, depth.size());
    forEachRow(depth.size(), [&](int y) { measureRow(depth, y, ranges[y], narrows ? pulled[y] : nullptr); });
    const auto moved = [=](float value, float range, float gain) { return value + trust * range * gain; };
    shareOutErrors(means, grid, pulled, rowsOf(ranges), [&](int y, const float* gains) {
        mapRow(depth.cols, pulled[y], moved, pulled[y], ranges[y], gains);
    });
}

/// Keeps `depth` as near to the interpolated means as these are to a plane, so that the photo's texture stays
/// out of flat surfaces.
void keepFlat(const Means& means, const Grid& grid, Mat1f& depth)
{
    Mat1f across, down;
    Sobel(means.values, across, -1, 2, 0, 1, 1, 0, BORDER_REPLICATE);
    Sobel(means.values, down, -1, 0, 2, 1, 1, 0, BORDER_REPLICATE);
    const auto bend = [](float a, float b) { return std::abs(a) + std::abs(b); };
    mapPlane(across, bend, across, down);
    const Mat1f room = resampled(means.grid, across, grid);
    const auto kept = [](float value, float middle, float limit) {
        return bounded(value, middle - limit, middle + limit);
    };
    resampleRows(means.grid, rowsOf(means.values), grid, [&](int y, const float* plain) {
        mapRow(depth.cols, depth[y], kept, depth[y], plain, room[y]);
    });
}

Means cleanMeansOf(Pyramid& photo, const Measurements& depth)
{
    Means means{Grid::ofSize(photo.size(), depth.values.size()), depth.values, depth.weights};
    if (depth.noise == 0 && !depth.hasHoles())
        return means;
    const Colors colors(photo.planesOn(means.grid));
    means.values = filledHoles(colors, depth);
    if (depth.noise > 0)
        means.values = denoised(colors, depth, means.values, true);
    return means;
}

Mat1f enlargedByLevels(Pyramid& photo, const Means& means, float noise)
{
    Mat1f depth, ranges, pulled; // Each step reuses their pages.
    const auto pull = [&](const DepthStage& stage, int level) {
        createPlane(pulled, depth.size());
        project(means, photo.grid(level), stage.trust / (1 + noise / kDoubtfulNoise), depth, ranges, pulled);
        SteepRecipe filter = stage.filter;
        filter.beta += noise * noise / 2;
        return filter;
    };
    const int coarsest = levelWithin(means.grid), finest = coarsest > 1 ? 1 : 0;
    for (int level = coarsest; level >= finest; --level)
    {
        const Grid grid = photo.grid(level);
        depth = level == coarsest ? resampled(means.grid, rowsOf(means.values), grid)
                                  : resampled(photo.grid(level + 1), depth, grid);
        const DepthStage& stage = stageAt(level, coarsest);
        for (int step = 0; step < stage.steps; ++step)
        {
            const SteepRecipe filter = pull(stage, level);
            filterSteeply(photo.colors(level), pulled, {}, filter, depth);
        }
    }
    keepFlat(means, photo.grid(finest), depth);
    if (finest > 0)
    {
        const SteepRecipe filter = pull(kDoublingStage, 1);
        doubleSteeply(photo.colors(1), pulled, filter, photo.colors(0), depth);
    }
    pulled.release();
    project(means, photo.grid(0), kLastTrust / (1 + noise / kLastDoubtfulNoise), depth, ranges, depth);
    return depth;
}

} // namespace

Mat1f depthFromMeans(Pyramid& photo, const Measurements& depth)
{
    const Means means = cleanMeansOf(photo, depth);
    Mat1f estimate = enlargedByLevels(photo, means, depth.noise);
    sharpenJumps(estimate);

    // A cell that straddles a jump shows no surface. Thin things are seen only in such cells, hence the room.
    constexpr int kStraddlingFlank = 1;
    constexpr float kRoom = 4;
    Mat1f unmixed = means.values.clone();
    sharpenJumps(unmixed, kStraddlingFlank);
    keepOnSurfaces({means.grid, unmixed, unmixed}, kRoom, estimate);
    return estimate;
}

} // namespace cv::epgif::refine
