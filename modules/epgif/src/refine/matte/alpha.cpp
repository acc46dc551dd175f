// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/alpha.hpp"

#include "core/planes.hpp"
#include "refine/matte/descent.hpp"
#include "refine/matte/reach.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/matte/sharpness.hpp"
#include "refine/steep/filter.hpp"

#include "opencv2/epgif/refine.hpp"

#include <cmath>
#include <utility>

namespace cv::epgif::refine {
namespace {

/// How far probabilities are taken for true shares at most, and how far from 0 and 1 a network's may stop.
constexpr float kMostCoverage = 0.8f, kHaze = 0.02f;

/// The same plane as it lies over a photo that is halved `level` times.
Means seenFrom(int level, Means means)
{
    means.grid.cell *= std::ldexp(1.0, -level);
    return means;
}

Mat1f matteOfKind(Pyramid& photo, const Means& mask, int kind, double reach)
{
    // Hair often reaches farther than a chosen reach. One that is given is held to more strictly.
    const int leeway = reach > 0 ? 2 : 3;
    if (reach == 0 && kind != MASK_COVERAGE)
        reach = reachOf(photo, mask, kind == MASK_BINARY);
    // The mask is believed only as means over cells that hold an edge wherever it may be.
    const auto cellsAlong = [&](int pixels, int most) {
        return std::clamp(cvCeil(pixels / std::max(2 * reach, 1.0)), 1, most);
    };
    const Size size = photo.size();
    const Grid cells = Grid::ofSize(
        size, {cellsAlong(size.width, mask.grid.size.width), cellsAlong(size.height, mask.grid.size.height)});
    const Means means{cells, resampled(mask.grid, mask.values, cells), {}};

    // Hardening stops where the photo's edges are no longer sharp, or the matte would be harder than they.
    const int sharp = kind == MASK_COVERAGE ? 0 : sharpLevelOf(photo, levelWithin(cells) - 1);
    Pyramid sharpPhoto = photo.from(sharp);
    Mat1f alpha = descended(sharpPhoto, seenFrom(sharp, mask), seenFrom(sharp, means), kind, leeway);
    for (int level = sharp - 1; level >= 0; --level)
    {
        const Mat1f half = std::exchange(alpha, Mat1f());
        doubleSteeply(photo.colors(level + 1), half, kSoftDoubling, photo.colors(level), alpha);
    }
    return alpha;
}

} // namespace

Mat1f matteOf(Pyramid& photo, const Means& mask, int kind, double reach)
{
    Mat1f alpha = matteOfKind(photo, mask, kind, reach);
    // Hardening would erase the stray hair that a good soft mask already holds.
    const float trust =
        kind == MASK_PROBABILITY && reach == 0 ? kMostCoverage * likenessToCoverage(photo, mask) : 0;
    if (trust == 0)
        return alpha;
    Means shares{mask.grid, Mat1f(mask.grid.size), {}};
    const auto cleared = [](float value) { return bounded((value - kHaze) / (1 - 2 * kHaze), 0, 1); };
    mapPlane(shares.values, cleared, mask.values);
    const auto blended = [=](float hard, float soft) { return hard + trust * (soft - hard); };
    mapPlane(alpha, blended, alpha, matteOfKind(photo, shares, MASK_COVERAGE, 0));
    return alpha;
}

} // namespace cv::epgif::refine
