// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/reach.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/constants.hpp"
#include "refine/steep/filter.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// The share of the mask's edge that the colours do not explain: the squared change that a plain guided
/// filter makes, over the change that it would make with a flat guide, which is a blur by two box filters.
double unexplainedShare(const Colors& colors, const Mat1f& mask, int radius, float lambda)
{
    constexpr float kEqualVotes = 1e3f; // A beta so large that the misfit changes no vote.
    Mat1f guided, blurred = newPlane(mask.size());
    filterSteeply(colors, mask, {}, {radius, lambda, lambda, kEqualVotes}, guided);
    Mat1f twoBoxes(4 * radius + 1, 1);
    for (int i = 0; i < twoBoxes.rows; ++i)
        twoBoxes(i) = static_cast<float>(std::min(i + 1, twoBoxes.rows - i)) /
                      static_cast<float>((2 * radius + 1) * (2 * radius + 1));
    sepFilter2D(mask, blurred, -1, twoBoxes, twoBoxes, Point(-1, -1), 0, BORDER_REFLECT);
    return norm(guided, mask, NORM_L2SQR) / (norm(blurred, mask, NORM_L2SQR) + 1e-9);
}

} // namespace

double reachOf(PhotoPyramid& photo, const CellMeans& mask, bool binary, double shortest)
{
    shortest = std::max(shortest, levelBelow(mask.grid) > 0 ? 0.0 : 2.0);
    const int finest = std::max({levelBelow(mask.grid), cvFloor(std::log2(std::max(shortest, 2.0)))});
    const double excess = binary ? kReachBinaryExcess : kReachSoftExcess;
    double least = HUGE_VAL;
    for (int level = coarsestLevelWith(photo.size(), kReachFewestCells); level >= finest; --level)
    {
        const double share =
            unexplainedShare(photo.colors(level), resampled(mask.grid, mask.values, photo.grid(level)),
                             kReachRadius, kReachLambda);
        if (share > least + excess)
            return std::max<double>(2 << level, shortest);
        // The excess about doubles with each finer level. So level 1, the costliest, is predicted to fail if
        // level 2 has half the excess.
        if (level == 2 && finest == 1 && share > least + excess / 2)
            return std::max<double>(1 << level, shortest);
        least = std::min(least, share);
    }
    return shortest;
}

float likenessToCoverage(PhotoPyramid& photo, const CellMeans& mask)
{
    const auto shareOn = [&](const Grid& grid) {
        return unexplainedShare(Colors(photo.planesOn(grid)), resampled(mask.grid, mask.values, grid),
                                kLikenessRadius, kLikenessLambda);
    };
    const double own = shareOn(mask.grid);
    if (own > kLikenessMostUnexplained)
        return 0;
    const double ratio = own / (shareOn(mask.grid.halved()) + kLikenessFloor);
    return bounded(
        static_cast<float>((kLikenessZeroRatio - ratio) / (kLikenessZeroRatio - kLikenessFullRatio)), 0, 1);
}

} // namespace cv::epgif::refine
