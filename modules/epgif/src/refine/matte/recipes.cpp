// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The constants of a matte. doc/masks-and-depth.md tells how they were chosen.

#include "refine/matte/recipes.hpp"

#include "opencv2/epgif/refine.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

// A mask that may be off is steepened hard, so that its edge moves, and unmixing then restores the softness.
constexpr MatteRecipe kForBinary{{3, 1.4f, 0.9f, matteFilter(4, 4e-6f, 0.024f, 5.4f, 0.18f)},
                                 {2, 0.22f, 1.05f, matteFilter(4, 7e-6f, 0.0085f, 2.6f, 0.09f)},
                                 {},
                                 matteFilter(1, 3e-5f, 0.019f, 0.2f, 0.2f),
                                 matteFilter(1, 6e-5f, 0.005f, 0.3f, 0.045f),
                                 1,
                                 true};
constexpr MatteRecipe kForProbability{{2, 0.15f, 1.55f, matteFilter(2, 4e-5f, 0.007f, 3, 0.135f)},
                                      {3, 0.09f, 1, matteFilter(4, 9e-6f, 0.007f, 1.3f, 0.11f)},
                                      {},
                                      matteFilter(1, 1e-5f, 0.003f, 1.7f, 0.09f),
                                      matteFilter(1, 6e-5f, 0.0055f, 0.2f, 0.1f),
                                      1,
                                      true};
// True shares are held to at every level, and only partial pixels take up the difference.
constexpr MatteRecipe kForCoverage{{3, 1.3f, 0.6f, matteFilter(3, 1.5e-6f, 0.002f, 1.8f, 0)},
                                   {3, 1.3f, 0.65f, matteFilter(2, 1e-6f, 7e-4f, 0.55f, 0.01f)},
                                   {1, 1.4f, 0, matteFilter(1, 4e-5f, 0.0025f, 0.35f, 0.02f)},
                                   matteFilter(1, 1e-6f, 5e-4f, 0.75f, 0),
                                   matteFilter(1, 3e-6f, 7e-4f, 0.35f, 0),
                                   0.01f,
                                   false};

} // namespace

MatteRecipe matteRecipeFor(int kind, const ChromaState& chroma)
{
    MatteRecipe recipe = kind == MASK_BINARY        ? kForBinary
                         : kind == MASK_PROBABILITY ? kForProbability
                                                    : kForCoverage;
    // Luma alone often looks the same on both sides of an edge, so the mask must count for more.
    if (chroma.absent)
        for (MatteStage* stage : {&recipe.first, &recipe.later})
        {
            stage->filter.radius = std::min(stage->filter.radius, 2);
            stage->trust = std::max(stage->trust, kind == MASK_BINARY ? 1 : 0.4f);
        }
    return recipe;
}

SteepRecipe adapted(SteepRecipe filter, int level, const ChromaState& chroma)
{
    // JPEG keeps no chroma at the photo's own level, and its ringing averages out from level to level.
    const float loss = chroma.loss * std::pow(0.15f, static_cast<float>(std::max(level - 1, 0)));
    filter.lambda += 3e-4f * loss;
    filter.chromaLambda += (level == 0 ? 8e-3f : 3e-5f) * loss;
    filter.contrast += 0.03f * loss;
    return filter;
}

} // namespace cv::epgif::refine
