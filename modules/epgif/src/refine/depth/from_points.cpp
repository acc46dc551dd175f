// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/from_points.hpp"

#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
#include "refine/depth/fill.hpp"
#include "refine/depth/jumps.hpp"
#include "refine/depth/sampling.hpp"
#include "refine/depth/surfaces.hpp"
#include "refine/depth/votes.hpp"
#include "refine/steep/filter.hpp"

#include <cmath>
#include <utility>

namespace cv::epgif::refine {
namespace {

SteepRecipe allowingFor(float noise, SteepRecipe recipe)
{
    recipe.beta += noise * noise * kPointsNoiseBeta;
    return recipe;
}

/// Filters at the photo's size, after a pull towards the measurements. If the points are `close`
/// together, they also weigh more than the fill around them. Noise weakens both effects.
void filterThroughPoints(const Colors& colors, const Measurements& points, const Lattice& lattice, bool close,
                         Mat1f& depth)
{
    const float pull = kPointsPull / (1 + kPointsPullDamping * points.noise.typical);
    Mat1f weights = close ? Mat1f(depth.size(),
                                  kPointsFillWeight + kPointsFillWeightPerNoise * points.noise.typical)
                          : Mat1f(),
          filtered;
    lattice.forEachPoint(points.weights, [&](Point pixel, Point at) {
        depth(pixel) += pull * points.weights(at) * (points.values(at) - depth(pixel));
        if (close)
            weights(pixel) += points.weights(at);
    });
    const SteepRecipe recipe =
        depthFilter(kPointsLastRadius, kPointsLastLambda, kPointsLastBeta, kPointsLastGamma);
    filterSteeply(colors, depth, weights, allowingFor(points.noise.typical, recipe), filtered);
    depth = filtered;
}

/// Smooths a fill that was made at level `filled`, from level `coarsest` down to the photo's size. The fill
/// is a mosaic of patches, one for each point. The steep filter evens out the seams within a surface, and
/// keeps those at the photo's edges steep.
Mat1f smoothedFill(PhotoPyramid& photo, const Measurements& points, const Lattice& lattice, Mat1f depth,
                   int filled, int coarsest)
{
    DepthBounds measured{photo.grid(filled), depth, depth};
    for (int level = filled; level <= coarsest; ++level)
        measured = measured.halved();
    depth = resampled(photo.grid(filled), depth, photo.grid(coarsest));
    const SteepRecipe first =
        depthFilter(kPointsFirstRadius, kPointsFirstLambda, kPointsFirstBeta, kPointsFirstGamma);
    const SteepRecipe later =
        depthFilter(kPointsLaterRadius, kPointsLaterLambda, kPointsLaterBeta, kPointsLaterGamma);
    for (int level = coarsest; level > 0; --level)
    {
        const SteepRecipe recipe = allowingFor(points.noise.typical, level == coarsest ? first : later);
        for (int steps = level == coarsest && points.noise.typical > kPointsVisibleNoise ? 2 : 1; steps > 0;
             --steps)
        {
            const Mat1f source = std::exchange(depth, Mat1f());
            filterSteeply(photo.colors(level), source, {}, recipe, depth);
        }
        depth = resampled(photo.grid(level), depth, photo.grid(level - 1));
    }
    for (int steps = coarsest > 0 ? 1 : 2; steps > 0; --steps)
        filterThroughPoints(photo.colors(0), points, lattice, coarsest == 0, depth);
    sharpenJumps(depth);
    keepOnSurfaces(measured, kPointsSurfaceMargin, depth);
    return depth;
}

} // namespace

Mat1f depthFromPoints(PhotoPyramid& photo, Measurements points, const Registration& registration,
                      bool hasOutliers)
{
    const double spacing = points.spacing * factorBetween(photo.size(), points.values.size());
    const int filled = std::max(cvFloor(std::log2(spacing / kPointsFillSpacing)), 0);
    const bool fine = spacing < kPointsFineSpacing && points.noise.typical <= kPointsVisibleNoise;
    const int coarsest = fine ? 0 : std::max(cvRound(std::log2(spacing / kPointsCoarsestSpacing)), 1);
    const Colors& colors = photo.colors(filled);
    Mat1f fill = filledBetween(colors, points, registration.lattice, filled);
    if (hasOutliers)
    {
        const Mat1f patches =
            std::exchange(fill, withoutOutlyingPatches(fill, points.noise, spacing / (1 << filled)));
        points.weights = points.weights.clone();
        registration.lattice.forEachPoint(points.weights, [&](Point pixel, Point at) {
            if (const Point cell(pixel.x >> filled, pixel.y >> filled); fill(cell) != patches(cell))
                points.weights(at) = 0;
        });
    }
    if (registration.contrast < kPointsFaintContrast)
        fill = withStraightEdges(fill);
    return smoothedFill(photo, points, registration.lattice, std::move(fill), filled, coarsest);
}

} // namespace cv::epgif::refine
