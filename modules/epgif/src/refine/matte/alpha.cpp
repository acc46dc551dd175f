// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/alpha.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/coarse_to_fine.hpp"
#include "refine/matte/constants.hpp"
#include "refine/matte/reach.hpp"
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

/// The mask with its contrast around 1/2 multiplied by `gain`.
CellMeans stretched(const CellMeans& mask, float gain)
{
    CellMeans result{mask.grid, newPlane(mask.grid.size), {}};
    mapPlane(
        result.values, [=](float value) { return bounded(0.5f + gain * (value - 0.5f), 0, 1); }, mask.values);
    return result;
}

Mat1f matteOfClass(PhotoPyramid& photo, const CellMeans& mask, MaskClass kind, double reach, int leeway)
{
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
    const int sharp = kind == MaskClass::Coverage ? 0 : sharpLevelOf(photo, levelBelow(cells) - 1);
    PhotoPyramid sharpPhoto = photo.from(sharp);
    Mat1f alpha = refineCoarseToFine(sharpPhoto, seenFrom(sharp, mask), seenFrom(sharp, means), kind, leeway);
    for (int level = sharp - 1; level >= 0; --level)
    {
        const Mat1f half = std::exchange(alpha, Mat1f());
        doubleSteeply(photo.colors(level + 1), half, blurredDoubling(), photo.colors(level), alpha);
    }
    return alpha;
}

MattePlan planFor(PhotoPyramid& photo, const CellMeans& mask, int kind, double reach)
{
    if (kind == MASK_COVERAGE)
        return {{}, MaskClass::Coverage, reach, 0};
    // Steepening erases the stray hair that a good soft mask already holds. So as far as the mask looks like
    // true coverage, its MASK_COVERAGE matte is blended in.
    const bool binary = kind == MASK_BINARY;
    const float weight = !binary && reach == 0 ? kMostCoverageWeight * likenessToCoverage(photo, mask) : 0;
    const auto longerSide = [](Size size) { return std::max(size.width, size.height); };
    const bool network = !binary && weight == 0 && longerSide(mask.grid.size) >= kNetworkFewestCells;
    if (reach == 0)
        reach = reachOf(photo, mask, binary, network ? kNetworkReach * longerSide(photo.size()) : 0);
    return {{}, binary ? MaskClass::Binary : network ? MaskClass::Network : MaskClass::Soft, reach, weight};
}

} // namespace

Mat1f matteOf(PhotoPyramid& photo, const Mask& mask, double reach, std::optional<MattePlan>& plan)
{
    const Size size = photo.size(), given = mask.pixels().size();
    // True coverage for every pixel is the matte already.
    if (mask.kind() == MASK_COVERAGE && reach <= 0.5 && given.width >= size.width &&
        given.height >= size.height)
        return mask.alphaOver(size, size).values;
    const CellMeans means = mask.alphaOver(size, photo.grid(1).size);
    if (const std::tuple arguments(mask.kind(), reach, size, given); !plan || plan->madeFor != arguments)
    {
        plan = planFor(photo, means, mask.kind(), reach);
        plan->madeFor = arguments;
    }

    const int leeway = reach > 0 ? kGivenReachLeeway : kEstimatedReachLeeway;
    Mat1f alpha =
        matteOfClass(photo, plan->maskClass == MaskClass::Network ? stretched(means, kNetworkGain) : means,
                     plan->maskClass, plan->reach, leeway);
    if (plan->coverageWeight == 0)
        return alpha;
    const CellMeans coverage = stretched(means, 1 / (1 - 2 * kNetworkHaze));
    const auto blended = [weight = plan->coverageWeight](float hard, float soft) {
        return hard + weight * (soft - hard);
    };
    mapPlane(alpha, blended, alpha, matteOfClass(photo, coverage, MaskClass::Coverage, 0, leeway));
    return alpha;
}

} // namespace cv::epgif::refine
