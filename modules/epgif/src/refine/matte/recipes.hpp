// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"
#include "refine/matte/chroma.hpp"

#include <climits>

namespace cv::epgif::refine {

/// What a mask is taken for. A soft mask is a network's by its size; see constants.hpp.
enum class MaskClass
{
    Binary,
    Soft,
    Network,
    Coverage
};

/// The steps at one level. Each pulls the matte towards the mask's means, adds momentum, and filters.
struct MatteStage
{
    int steps;
    float pull;     ///< How much of its difference from the means a step takes back.
    float momentum; ///< How much of the change since the previous step is added again.
    SteepRecipe filter;
};

/// All the steps for one class of mask.
struct MatteRecipe
{
    MatteStage first, later, last;      ///< At the coarsest level, at those between, and at the photo's size.
    SteepRecipe doubling, lastDoubling; ///< To enlarge to the next level, and to the photo's size.
    /// A pixel's uncertainty in back-projection is alpha (1 - alpha) plus this.
    float leastUncertainty;
    bool hardens; ///< Whether the edge moves and hardens, so that it has to be guarded and then unmixed.
    int levels = INT_MAX; ///< How many levels have steps, from the coarsest.
};

MatteRecipe matteRecipeFor(MaskClass kind, const ChromaState& chroma);

/// The filter of every step on a trimap.
SteepRecipe trimapFilter();

/// The filter that enlarges a matte through the levels at which the photo is blurred.
SteepRecipe blurredDoubling();

/// `filter`, regularised so that it ignores the artefacts that compression has left at `level`.
SteepRecipe allowingForJpeg(SteepRecipe filter, int level, const ChromaState& chroma);

} // namespace cv::epgif::refine
