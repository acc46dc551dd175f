// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/trimap.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/constants.hpp"
#include "refine/matte/mask.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/steep/filter.hpp"

#include <utility>

namespace cv::epgif::refine {

Mat1f matteOfTrimap(PhotoPyramid& photo, const Mat1f& trimap)
{
    const int coarsest = std::max(coarsestLevelWith(photo.size(), kTrimapFewestCells), 1);
    // The least and the most alpha that the known pixels leave to each cell.
    const auto boundsWith = [&](float unknown) {
        Mat1f bound = newPlane(trimap.size());
        mapPlane(
            bound, [=](float value) { return value == kUnknown ? unknown : value; }, trimap);
        return halvingsOf(photo.grid(0), bound, coarsest);
    };
    const std::vector<Mat1f> lows = boundsWith(0), highs = boundsWith(1);
    const auto extrapolated = [](float now, float earlier, float least, float most) {
        return bounded(now + kTrimapMomentum * (now - earlier), least, most);
    };

    const SteepRecipe filter = trimapFilter();
    Mat1f alpha = Mat((lows[coarsest] + highs[coarsest]) / 2);
    for (int level = coarsest; level >= 0; --level)
    {
        const Colors& colors = photo.colors(level);
        if (level < coarsest)
            doubleSteeply(photo.colors(level + 1), std::exchange(alpha, Mat1f()), filter, colors, alpha);
        Mat1f before = newPlane(colors.size()), ahead = newPlane(colors.size());
        const int steps =
            level == coarsest ? kTrimapMostSteps : std::min(kTrimapFinestSteps << level, kTrimapMostSteps);
        for (int step = 0; step < steps; ++step)
        {
            mapPlane(ahead, extrapolated, alpha, step > 0 ? before : alpha, lows[level], highs[level]);
            std::swap(before, alpha);
            filterSteeply(colors, ahead, {}, filter, alpha);
        }
    }
    return alpha;
}

void restoreKnown(const Mat1f& trimap, Mat1f& alpha)
{
    mapPlane(
        alpha, [](float value, float state) { return state == kUnknown ? value : state; }, alpha, trimap);
}

} // namespace cv::epgif::refine
