// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/from_means.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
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
    float pull; ///< How much of its difference from the means a step takes back.
    SteepRecipe filter;
};

DepthStage stageAt(int level, int coarsest)
{
    if (coarsest == 0)
        return {kMeansOnlySteps, kMeansOnlyPull,
                depthFilter(kMeansOnlyRadius, kMeansOnlyLambda, kMeansOnlyBeta, kMeansOnlyGamma)};
    if (level == 0)
        return {kMeansLastSteps, kMeansLastPull,
                depthFilter(kMeansLastRadius, kMeansLastLambda, kMeansLastBeta, kMeansLastGamma)};
    if (level == coarsest)
        return {kMeansFirstSteps, kMeansFirstPull,
                depthFilter(kMeansFirstRadius, kMeansFirstLambda, kMeansFirstBeta, kMeansFirstGamma)};
    return {kMeansLaterSteps, kMeansLaterPull,
            depthFilter(kMeansLaterRadius, kMeansLaterLambda, kMeansLaterBeta, kMeansLaterGamma)};
}

/// Writes the uncertainty of each pixel of row y to `ranges`: the range of its 3x3 values. Unless `narrowed`
/// is null, it receives the row with each pixel pushed away from the middle of that range. This narrows an
/// edge that the photo does not show, and leaves a slope as it is.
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
            ranges[x] = high(x) - low(x) + kMeansLeastUncertainty;
    else
        for (int x = 0; x < width; ++x)
        {
            const float bottom = low(x), top = high(x);
            narrowed[x] = bounded(row[x] + kMeansNarrowing * (row[x] - 0.5f * (bottom + top)), bottom, top);
            ranges[x] = top - bottom + kMeansLeastUncertainty;
        }
}

/// Writes `depth`, pulled towards the means mostly at its edges, to `pulled`. The edges are narrowed first,
/// unless `pulled` is `depth` itself. `ranges` is scratch.
void pullToMeans(const CellMeans& means, const Grid& grid, float pull, const Mat1f& depth, Mat1f& ranges,
                 Mat1f& pulled)
{
    const bool narrows = pulled.data != depth.data;
    createPlane(ranges, depth.size());
    forEachRow(depth.size(), [&](int y) { measureRow(depth, y, ranges[y], narrows ? pulled[y] : nullptr); });
    const auto moved = [=](float value, float range, float gain) { return value + pull * range * gain; };
    backProject(means, grid, pulled, rowsOf(ranges), [&](int y, const float* gains) {
        mapRow(depth.cols, pulled[y], moved, pulled[y], ranges[y], gains);
    });
}

/// Lets `depth` differ from the interpolated means by no more than their second differences. These are 0 on a
/// plane, so the photo's texture stays out of flat surfaces.
void keepFlat(const CellMeans& means, const Grid& grid, Mat1f& depth)
{
    Mat1f across, down;
    Sobel(means.values, across, -1, 2, 0, 1, 1, 0, BORDER_REPLICATE);
    Sobel(means.values, down, -1, 0, 2, 1, 1, 0, BORDER_REPLICATE);
    const auto bend = [](float a, float b) { return std::abs(a) + std::abs(b); };
    mapPlane(across, bend, across, down);
    const Mat1f bends = resampled(means.grid, across, grid);
    const auto kept = [](float value, float middle, float limit) {
        return bounded(value, middle - limit, middle + limit);
    };
    resampleRows(means.grid, rowsOf(means.values), grid, [&](int y, const float* plain) {
        mapRow(depth.cols, depth[y], kept, depth[y], plain, bends[y]);
    });
}

/// The map with its holes filled and its noise removed, at its own size.
CellMeans cleanMeansOf(PhotoPyramid& photo, const Measurements& depth)
{
    CellMeans means{Grid::ofSize(photo.size(), depth.values.size()), depth.values, depth.weights};
    if (depth.noise.typical == 0 && !depth.hasHoles())
        return means;
    const Colors colors = photo.colorsOn(depth.values.size());
    means.values = filledHoles(colors, depth);
    if (depth.noise.typical > 0)
        means.values = denoised(colors, depth, means.values, true);
    return means;
}

Mat1f enlargedByLevels(PhotoPyramid& photo, const CellMeans& means, float noise)
{
    Mat1f depth, ranges, pulled; // Declared here, so that each step reuses their memory.

    // Writes `pulled`, and returns the filter to run on it.
    const auto prepareStep = [&](const DepthStage& stage, int level) {
        createPlane(pulled, depth.size());
        pullToMeans(means, photo.grid(level), stage.pull / (1 + noise / kMeansHalvingNoise), depth, ranges,
                    pulled);
        SteepRecipe filter = stage.filter;
        filter.beta += noise * noise * kMeansNoiseBeta;
        return filter;
    };
    const int coarsest = levelBelow(means.grid), finest = coarsest > 1 ? 1 : 0;
    for (int level = coarsest; level >= finest; --level)
    {
        const Grid grid = photo.grid(level);
        depth = level == coarsest ? resampled(means.grid, rowsOf(means.values), grid)
                                  : resampled(photo.grid(level + 1), depth, grid);
        const DepthStage stage = stageAt(level, coarsest);
        for (int step = 0; step < stage.steps; ++step)
        {
            const SteepRecipe filter = prepareStep(stage, level);
            filterSteeply(photo.colors(level), pulled, {}, filter, depth);
        }
    }
    keepFlat(means, photo.grid(finest), depth);
    if (finest > 0)
    {
        const DepthStage doubling{
            1, kMeansDoublingPull,
            depthFilter(kMeansDoublingRadius, kMeansDoublingLambda, kMeansDoublingBeta, kMeansDoublingGamma)};
        const SteepRecipe filter = prepareStep(doubling, 1);
        doubleSteeply(photo.colors(1), pulled, filter, photo.colors(0), depth);
    }
    pulled.release();
    pullToMeans(means, photo.grid(0), kMeansFinalPull / (1 + noise / kMeansFinalHalvingNoise), depth, ranges,
                depth);
    return depth;
}

} // namespace

Mat1f depthFromMeans(PhotoPyramid& photo, const Measurements& depth)
{
    const CellMeans means = cleanMeansOf(photo, depth);
    Mat1f estimate = enlargedByLevels(photo, means, depth.noise.typical);
    sharpenJumps(estimate);

    // The mean of a cell that straddles a jump is on neither surface, so it is moved to the nearer one first.
    Mat1f unmixed = means.values.clone();
    sharpenJumps(unmixed, kJumpLongestFlankInMeans);
    keepOnSurfaces({means.grid, unmixed, unmixed}, kMeansSurfaceMargin, estimate);
    return estimate;
}

} // namespace cv::epgif::refine
