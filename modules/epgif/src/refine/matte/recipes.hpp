// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"
#include "refine/matte/chroma.hpp"

namespace cv::epgif::refine {

/// The steps at one level. Each pulls the matte towards the mask, runs ahead, and filters.
struct MatteStage
{
    int steps;
    float trust;    ///< How much of its difference from the mask a step takes back.
    float momentum; ///< How much of the last step's change it repeats.
    SteepRecipe filter;
};

struct MatteRecipe
{
    MatteStage first, later, last; ///< At the coarsest level, those between, and the photo's own.
    SteepRecipe doubling, lastDoubling;
    float leastDoubt; ///< Added to alpha (1 - alpha), by which pixels share a difference from the mask.
    bool hardens;     ///< Whether the edge may move, so that it has to be confined and then unmixed.
};

constexpr SteepRecipe matteFilter(int radius, float lambda, float beta, float gamma, float contrast)
{
    return {radius, lambda, lambda, beta, gamma, 1e-4f, contrast, 0, 1};
}

/// For the levels at which a photo is blurred: they hold little but noise.
constexpr SteepRecipe kSoftDoubling = matteFilter(1, 1e-3f, 0.005f, 0, 0.01f);

/// For a MaskKind other than MASK_AUTO.
MatteRecipe matteRecipeFor(int kind, const ChromaState& chroma);

/// A filter as it runs at a level: within 0 and 1, and blind to what compression has done there.
SteepRecipe adapted(SteepRecipe filter, int level, const ChromaState& chroma);

} // namespace cv::epgif::refine
