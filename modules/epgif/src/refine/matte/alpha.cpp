// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/alpha.hpp"

#include "core/planes.hpp"
#include "refine/matte/coarse_to_fine.hpp"
#include "refine/matte/constants.hpp"
#include "refine/matte/reach.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/matte/sharpness.hpp"
#include "refine/steep/filter.hpp"

#include "opencv2/epgif/refine.hpp"

#include <cmath>
#include <utility>

namespace cv::epgif::refine {
namespace {

/// `means` with its cells measured in those of a pyramid level, for use with PhotoPyramid::from().
CellMeans seenFrom(int level, CellMeans means)
{
    means.grid.cell *= std::ldexp(1.0, -level);
    return means;
}

Mat1f matteOfKind(PhotoPyramid& photo, const CellMeans& mask, int kind, double reach)
{
    const int leeway = reach > 0 ? kGivenReachLeeway : kEstimatedReachLeeway;
    if (reach == 0 && kind != MASK_COVERAGE)
        reach = reachOf(photo, mask, kind == MASK_BINARY);
    // Only the means over cells of twice the reach are believed, as the edge may be anywhere within them.
    const auto cellsAlong = [&](int pixels, int most) {
        return std::clamp(cvCeil(pixels / std::max(2 * reach, 1.0)), 1, most);
    };
    const Size size = photo.size();
    const Grid cells = Grid::ofSize(
        size, {cellsAlong(size.width, mask.grid.size.width), cellsAlong(size.height, mask.grid.size.height)});
    const CellMeans means{cells, resampled(mask.grid, mask.values, cells), {}};

    // Steepening stops at the finest level that is sharp, or the matte would be harder than the photo's
    // edges. The remaining levels are only enlarged.
    const int sharp = kind == MASK_COVERAGE ? 0 : sharpLevelOf(photo, levelBelow(cells) - 1);
    PhotoPyramid sharpPhoto = photo.from(sharp);
    Mat1f alpha = refineCoarseToFine(sharpPhoto, seenFrom(sharp, mask), seenFrom(sharp, means), kind, leeway);
    for (int level = sharp - 1; level >= 0; --level)
    {
        const Mat1f half = std::exchange(alpha, Mat1f());
        doubleSteeply(photo.colors(level + 1), half, blurredDoubling(), photo.colors(level), alpha);
    }
    return alpha;
}

} // namespace

Mat1f matteOf(PhotoPyramid& photo, const CellMeans& mask, int kind, double reach)
{
    Mat1f alpha = matteOfKind(photo, mask, kind, reach);
    // Steepening erases the stray hair that a good soft mask already holds. So as far as the mask looks like
    // true coverage, its MASK_COVERAGE matte is blended in.
    const float weight =
        kind == MASK_PROBABILITY && reach == 0 ? kMostCoverageWeight * likenessToCoverage(photo, mask) : 0;
    if (weight == 0)
        return alpha;
    CellMeans coverage{mask.grid, Mat1f(mask.grid.size), {}};
    const auto cleared = [](float value) {
        return bounded((value - kNetworkHaze) / (1 - 2 * kNetworkHaze), 0, 1);
    };
    mapPlane(coverage.values, cleared, mask.values);
    const auto blended = [=](float hard, float soft) { return hard + weight * (soft - hard); };
    mapPlane(alpha, blended, alpha, matteOfKind(photo, coverage, MASK_COVERAGE, 0));
    return alpha;
}

} // namespace cv::epgif::refine
