// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"
#include "refine/matte/chroma.hpp"

namespace cv::epgif::refine {

/// The steps at one level. Each pulls the matte towards the mask's means, adds momentum, and filters.
struct MatteStage
{
    int steps;
    float pull;     ///< How much of its difference from the means a step takes back.
    float momentum; ///< How much of the change since the previous step is added again.
    SteepRecipe filter;
};

/// All the steps for one kind of mask.
struct MatteRecipe
{
    MatteStage first, later, last;      ///< At the coarsest level, at those between, and at the photo's size.
    SteepRecipe doubling, lastDoubling; ///< To enlarge to the next level, and to the photo's size.
    /// A pixel's uncertainty in back-projection is alpha (1 - alpha) plus this.
    float leastUncertainty;
    bool hardens; ///< Whether the edge moves and hardens, so that it has to be confined and then unmixed.
};

/// For a MaskKind other than MASK_AUTO.
MatteRecipe matteRecipeFor(int kind, const ChromaState& chroma);

/// The filter that enlarges a matte through the levels at which the photo is blurred.
SteepRecipe blurredDoubling();

/// `filter`, regularised so that it ignores the artefacts that compression has left at `level`.
SteepRecipe allowingForJpeg(SteepRecipe filter, int level, const ChromaState& chroma);

} // namespace cv::epgif::refine
