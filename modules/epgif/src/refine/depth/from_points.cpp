// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/from_points.hpp"

#include "core/planes.hpp"
#include "refine/depth/denoise.hpp"
#include "refine/depth/fill.hpp"
#include "refine/depth/jumps.hpp"
#include "refine/depth/sampling.hpp"
#include "refine/depth/surfaces.hpp"
#include "refine/steep/filter.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>
#include <utility>

namespace cv::epgif::refine {
namespace {

// The fill is made of facets. These smooth them from coarse to fine, and steepen what they blur.
constexpr SteepRecipe kFirstOverFacets = depthFilter(2, 4e-6f, 4e-4f, 1.25f);
constexpr SteepRecipe kLaterOverFacets = depthFilter(2, 0.012f, 2e-4f, 3);
constexpr SteepRecipe kLastOverFacets = depthFilter(1, 0.04f, 3e-4f, 3.8f);

/// In pixels. Smaller facets are smoothed at the photo's size alone, and each doubling of their width adds a
/// level.
constexpr double kFineSpacing = 4.8, kSpacingOfLevel0 = 4;
/// The fill is made at the coarsest level where its facets are this many cells wide.
constexpr double kFacetCells = 4.5;
/// Noise that is always smoothed at a coarser level too, and takes a second step there.
constexpr float kVisibleNoise = 0.005f;
constexpr double kFaintContrast = 0.1;

SteepRecipe allowingFor(float noise, SteepRecipe recipe)
{
    recipe.beta += noise * noise / 4;
    return recipe;
}

/// Filters at the photo's size, after a pull towards the measurements. Where those are `close`, they also
/// outweigh the fill around them. Noise weakens both.
void filterThroughPoints(const Colors& colors, const Measurements& points, const Lattice& lattice, bool close,
                         Mat1f& depth)
{
    const float pull = 1.27f / (1 + 28 * points.noise);
    Mat1f weights = close ? Mat1f(depth.size(), 0.09f + 22 * points.noise) : Mat1f(), filtered;
    lattice.forEachPoint(points.weights, [&](Point pixel, Point at) {
        depth(pixel) += pull * points.weights(at) * (points.values(at) - depth(pixel));
        if (close)
            weights(pixel) += points.weights(at);
    });
    filterSteeply(colors, depth, weights, allowingFor(points.noise, kLastOverFacets), filtered);
    depth = filtered;
}

/// Smooths a fill made at level `filled`, from level `coarsest` down to the photo's size.
Mat1f smoothedFill(Pyramid& photo, const Measurements& points, const Lattice& lattice, Mat1f depth,
                   int filled, int coarsest)
{
    Extremes measured{photo.grid(filled), depth, depth};
    for (int level = filled; level <= coarsest; ++level)
        measured = measured.halved();
    depth = resampled(photo.grid(filled), depth, photo.grid(coarsest));
    for (int level = coarsest; level > 0; --level)
    {
        const SteepRecipe recipe =
            allowingFor(points.noise, level == coarsest ? kFirstOverFacets : kLaterOverFacets);
        for (int steps = level == coarsest && points.noise > kVisibleNoise ? 2 : 1; steps > 0; --steps)
        {
            const Mat1f source = std::exchange(depth, Mat1f());
            filterSteeply(photo.colors(level), source, {}, recipe, depth);
        }
        depth = resampled(photo.grid(level), depth, photo.grid(level - 1));
    }
    for (int steps = coarsest > 0 ? 1 : 2; steps > 0; --steps)
        filterThroughPoints(photo.colors(0), points, lattice, coarsest == 0, depth);
    sharpenJumps(depth);
    constexpr float kRoom = 0.5f;
    keepOnSurfaces(measured, kRoom, depth);
    return depth;
}

} // namespace

Mat1f depthFromPoints(Pyramid& photo, const Measurements& points, const Registration& registration)
{
    const double spacing = points.spacing * factorBetween(photo.size(), points.values.size());
    const int filled = std::max(cvFloor(std::log2(spacing / kFacetCells)), 0);
    const bool fine = spacing < kFineSpacing && points.noise <= kVisibleNoise;
    const int coarsest = fine ? 0 : std::max(cvRound(std::log2(spacing / kSpacingOfLevel0)), 1);
    Mat1f fill = filledBetween(photo.colors(filled), points, registration.lattice, filled);
    // Without colours to follow, the facets leave a jagged edge.
    if (registration.contrast < kFaintContrast)
        medianBlur(fill.clone(), fill, 5);
    return smoothedFill(photo, points, registration.lattice, std::move(fill), filled, coarsest);
}

Mat1f repairedDepth(Pyramid& photo, const Measurements& depth)
{
    Mat1f repaired = depth.values;
    if (depth.hasHoles())
    {
        repaired = smoothedFill(photo, depth, Lattice(photo.size(), photo.size()),
                                filledHoles(photo.colors(0), depth), 0, 1);
        const auto inHoles = [](float fill, float measured, float weight) {
            return weight > 0 ? measured : fill;
        };
        mapPlane(repaired, inHoles, repaired, depth.values, depth.weights);
    }
    if (depth.noise == 0)
        return repaired;
    repaired = denoised(photo.colors(0), depth, repaired, false);
    sharpenJumps(repaired);
    return repaired;
}

} // namespace cv::epgif::refine
