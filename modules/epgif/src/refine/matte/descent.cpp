// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/descent.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/confine.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/matte/unmix.hpp"
#include "refine/steep/filter.hpp"

#include <utility>

namespace cv::epgif::refine {
namespace {

/// Unmixing gathers colours from cells this many levels above the coarsest.
constexpr int kLevelsToClouds = 3;

void runStage(const MatteStage& stage, float leastDoubt, const Colors& colors, const Grid& grid,
              const Means& mask, Mat1f& alpha)
{
    const int width = alpha.cols;
    const auto doubt = [=](float share) { return share * (1 - share) + leastDoubt; };
    const auto doubts = [&](int y, float* buffer) {
        mapRow(width, buffer, doubt, alpha[y]);
        return buffer;
    };
    const auto pulled = [=, trust = stage.trust](float share, float gain) {
        return bounded(share + trust * doubt(share) * gain, 0, 1);
    };
    const auto onwards = [momentum = stage.momentum](float now, float then) {
        return now + momentum * (now - then);
    };
    Mat1f before = stage.momentum > 0 ? alpha.clone() : Mat1f(), ahead = newPlane(alpha.size());
    for (int step = 0; step < stage.steps; ++step)
    {
        shareOutErrors(mask, grid, alpha, doubts, [&](int y, const float* gains) {
            mapRow(width, before.empty() ? ahead[y] : alpha[y], pulled, alpha[y], gains);
            if (!before.empty())
                mapRow(width, ahead[y], onwards, alpha[y], before[y]);
        });
        if (!before.empty())
            std::swap(before, alpha);
        filterSteeply(colors, ahead, {}, stage.filter, alpha);
    }
}

} // namespace

Mat1f descended(Pyramid& photo, const Means& start, const Means& means, int kind, int leeway)
{
    const ChromaState chroma = chromaStateOf(photo);
    const MatteRecipe recipe = matteRecipeFor(kind, chroma);
    const int coarsest = std::max(levelWithin(means.grid), 1);
    Mat1f alpha = resampled(start.grid, rowsOf(start.values), photo.grid(coarsest)), half;
    for (int level = coarsest; level >= 0; --level)
    {
        if (level < coarsest)
        {
            half = std::exchange(alpha, Mat1f());
            const auto doubling = adapted(level > 0 ? recipe.doubling : recipe.lastDoubling, level, chroma);
            doubleSteeply(photo.colors(level + 1), half, doubling, photo.colors(level), alpha);
        }
        MatteStage stage = level == coarsest ? recipe.first : level > 0 ? recipe.later : recipe.last;
        stage.filter = adapted(stage.filter, level, chroma);
        if (stage.steps > 0)
            runStage(stage, recipe.leastDoubt, photo.colors(level), photo.grid(level), means, alpha);
        if (recipe.hardens && level == 1)
            confine(means, leeway, photo.grid(level), alpha);
    }
    if (recipe.hardens)
        unmixEdges(photo, half, coarsest + kLevelsToClouds, chroma.loss, alpha);
    return alpha;
}

} // namespace cv::epgif::refine
