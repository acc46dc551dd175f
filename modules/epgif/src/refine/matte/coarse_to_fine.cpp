// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/coarse_to_fine.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/confine.hpp"
#include "refine/matte/constants.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/matte/unmix.hpp"
#include "refine/steep/filter.hpp"

#include <utility>

namespace cv::epgif::refine {
namespace {

/// Runs the steps of one level on `alpha`, which lies on `grid` as `colors` do.
void runStage(const MatteStage& stage, float leastUncertainty, const Colors& colors, const Grid& grid,
              const CellMeans& mask, Mat1f& alpha)
{
    const int width = alpha.cols;
    const auto uncertainty = [=](float value) { return value * (1 - value) + leastUncertainty; };
    const auto uncertainties = [&](int y, float* buffer) {
        mapRow(width, buffer, uncertainty, alpha[y]);
        return buffer;
    };
    const auto pulled = [=, pull = stage.pull](float value, float gain) {
        return bounded(value + pull * uncertainty(value) * gain, 0, 1);
    };
    const auto extrapolated = [momentum = stage.momentum](float now, float earlier) {
        return now + momentum * (now - earlier);
    };
    // `ahead` is the input of the filter. `before` is the previous step's pulled matte, if there is momentum.
    Mat1f before = stage.momentum > 0 ? alpha.clone() : Mat1f(), ahead = newPlane(alpha.size());
    for (int step = 0; step < stage.steps; ++step)
    {
        backProject(mask, grid, alpha, uncertainties, [&](int y, const float* gains) {
            mapRow(width, before.empty() ? ahead[y] : alpha[y], pulled, alpha[y], gains);
            if (!before.empty())
                mapRow(width, ahead[y], extrapolated, alpha[y], before[y]);
        });
        if (!before.empty())
            std::swap(before, alpha);
        filterSteeply(colors, ahead, {}, stage.filter, alpha);
    }
}

} // namespace

Mat1f refineCoarseToFine(PhotoPyramid& photo, const CellMeans& start, const CellMeans& means, int kind,
                         int leeway)
{
    const ChromaState chroma = chromaStateOf(photo);
    const MatteRecipe recipe = matteRecipeFor(kind, chroma);
    const int coarsest = std::max(levelBelow(means.grid), 1);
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
        stage.filter = allowingForJpeg(stage.filter, level, chroma);
        if (stage.steps > 0)
            runStage(stage, recipe.leastUncertainty, photo.colors(level), photo.grid(level), means, alpha);
        if (recipe.hardens && level == 1)
            confine(means, leeway, photo.grid(level), alpha);
    }
    if (recipe.hardens)
        unmixEdges(photo, half, coarsest + kUnmixLevelsAbove, chroma.loss, alpha);
    return alpha;
}

} // namespace cv::epgif::refine
