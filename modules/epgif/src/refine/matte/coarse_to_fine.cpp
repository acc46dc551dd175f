// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/coarse_to_fine.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/constants.hpp"
#include "refine/matte/guards.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/matte/unmix.hpp"
#include "refine/steep/filter.hpp"

#include <utility>

namespace cv::epgif::refine {
namespace {

/// Moves `alpha`, which lies on `grid`, by the share `pull` of the way towards having the mask's means.
void pullTowards(const CellMeans& mask, float pull, float leastUncertainty, const Grid& grid, Mat1f& alpha)
{
    const auto uncertainty = [=](float value) { return value * (1 - value) + leastUncertainty; };
    const auto uncertainties = [&](int y, float* buffer) {
        mapRow(alpha.cols, buffer, uncertainty, alpha[y]);
        return buffer;
    };
    const auto pulled = [=](float value, float gain) {
        return bounded(value + pull * uncertainty(value) * gain, 0, 1);
    };
    backProject(mask, grid, alpha, uncertainties,
                [&](int y, const float* gains) { mapRow(alpha.cols, alpha[y], pulled, alpha[y], gains); });
}

/// Runs the steps of one level on `alpha`, which lies on `grid` as `colors` do.
void runStage(const MatteStage& stage, float leastUncertainty, const Colors& colors, const Grid& grid,
              const CellMeans& mask, Mat1f& alpha)
{
    const auto extrapolated = [momentum = stage.momentum](float now, float earlier) {
        return now + momentum * (now - earlier);
    };
    // The previous step's pulled matte. In the first step, only a pull can have changed anything.
    Mat1f before;
    if (stage.pull > 0 && stage.momentum > 0)
        alpha.copyTo(before = newPlane(alpha.size()));
    for (int step = 0; step < stage.steps; ++step)
    {
        if (stage.pull > 0)
            pullTowards(mask, stage.pull, leastUncertainty, grid, alpha);
        const Mat1f now = std::exchange(alpha, Mat1f());
        if (!before.empty())
            mapPlane(before, extrapolated, now, before);
        filterSteeply(colors, before.empty() ? now : before, {}, stage.filter, alpha);
        before = now;
    }
}

/// The mask on `grid`, opaque at 255.
Mat1b bytesOn(const Grid& grid, const CellMeans& mask)
{
    Mat1b bytes = newPlane(grid.size, CV_8U);
    const auto toByte = [](float value) { return static_cast<uchar>(255.5f * value); };
    resampleRows(mask.grid, rowsOf(mask.values), grid,
                 [&](int y, const float* row) { mapRow(bytes.cols, bytes[y], toByte, row); });
    return bytes;
}

} // namespace

Mat1f refineCoarseToFine(PhotoPyramid& photo, const CellMeans& start, const CellMeans& means, MaskClass kind,
                         int leeway)
{
    const ChromaState chroma = chromaStateOf(photo);
    const MatteRecipe recipe = matteRecipeFor(kind, chroma);
    const int coarsest = std::max(levelBelow(means.grid), 1);
    const double holeDepth = std::max(kHoleDepth * means.grid.cell.width / 2, kLeastHoleDepth);
    Mat1f alpha = resampled(start.grid, rowsOf(start.values), photo.grid(coarsest)), half;
    for (int level = coarsest; level >= 0; --level)
    {
        if (level < coarsest)
        {
            half = std::exchange(alpha, Mat1f());
            const auto doubling =
                allowingForJpeg(level > 0 ? recipe.doubling : recipe.lastDoubling, level, chroma);
            doubleSteeply(photo.colors(level + 1), half, doubling, photo.colors(level), alpha);
        }
        MatteStage stage = level == coarsest ? recipe.first : level > 0 ? recipe.later : recipe.last;
        if (stage.steps == 0 || coarsest - level >= recipe.levels)
            continue;
        stage.filter = allowingForJpeg(stage.filter, level, chroma);
        const Grid grid = photo.grid(level);
        const Mat1b mask = recipe.hardens ? bytesOn(grid, start) : Mat1b();
        if (recipe.hardens && level < coarsest && level > levelBelow(start.grid))
            restoreThinParts(mask, alpha);
        runStage(stage, recipe.leastUncertainty, photo.colors(level), grid, means, alpha);
        if (recipe.hardens && (level == 1 || coarsest - level == recipe.levels - 1))
            restoreSolid(means, leeway, grid, alpha);
        if (recipe.hardens)
            closeHoles(mask, cvRound(holeDepth / grid.cell.width), alpha);
    }
    if (recipe.hardens)
        unmixEdges(photo, half, coarsest + kUnmixLevelsAbove, chroma.loss, alpha);
    return alpha;
}

} // namespace cv::epgif::refine
