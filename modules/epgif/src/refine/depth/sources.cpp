// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/sources.hpp"

#include "refine/depth/denoise.hpp"
#include "refine/depth/fill.hpp"
#include "refine/depth/from_means.hpp"
#include "refine/depth/from_points.hpp"
#include "refine/depth/jumps.hpp"
#include "refine/depth/network.hpp"
#include "refine/depth/sampling.hpp"
#include "refine/depth/shadows.hpp"
#include "refine/depth/votes.hpp"
#include "refine/depth/windows.hpp"

#include "opencv2/epgif/refine.hpp"

namespace cv::epgif::refine {
namespace {

Measurements cleanedStereo(const Colors& colors, const Measurements& depth)
{
    // A mismatch beside a shadow would fill it, so the shadows are filled again once the mismatches are gone.
    Measurements shaded = depth;
    shaded.weights = newPlane(depth.weights.size());
    depth.weights.copyTo(shaded.weights);
    fillShadows(Shadows::InDisparity, shaded);
    const Mat1f weights = weightsWithoutMismatches(colors, depth, shaded);
    if (const int count = countNonZero(weights); count > 0)
        shaded = {depth.values, weights, count, 1, depth.noise};
    fillShadows(Shadows::InDisparity, shaded);
    const auto orFillWeight = [](float weight) { return weight > 0 ? weight : kStereoFillWeight; };
    const Mat1f values =
        snapped(colors, filledHoles(colors, shaded), mappedRows(orFillWeight, shaded.weights), depth.noise,
                kStereoReach / 2, true);
    const auto tolerance = [least = std::max(kDenoiseTolerance * depth.noise.typical, kStereoLeastTolerance)](
                               float /*value*/) { return least; };
    return Measurements::whole(windowMeans({values, mappedRows(tolerance, values)}, {2, 1}), {});
}

/// A map of the photo's size is in inverse depth.
Measurements cleanedSensor(Measurements depth, bool fullSize)
{
    depth.values = withoutOutliers(depth, !fullSize);
    fillShadows(fullSize ? Shadows::InInverseDepth : Shadows::InDistances, depth);
    return depth;
}

/// Mends what is peculiar to the source of a dense map, so that the rest can take it for exact.
Measurements cleaned(PhotoPyramid& photo, const Measurements& depth, const DepthOrigin& origin)
{
    switch (origin.source)
    {
    case DEPTH_STEREO:
        return cleanedStereo(photo.colorsOn(depth.values.size()), depth);
    case DEPTH_SENSOR:
        return cleanedSensor(depth, depth.values.size() == photo.size());
    case DEPTH_NETWORK:
        return cellMeansOfEstimate(photo, depth, origin.quantum);
    default:
        return depth;
    }
}

/// Fills and denoises a dense map of the colours' size.
Mat1f repairedDepth(const Colors& colors, const Measurements& depth, bool followsPhoto)
{
    const bool noisy = depth.noise.most > 0;
    Mat1f repaired = depth.values;
    if (depth.hasHoles())
        repaired = withStraightEdgesInHoles(colors, filledHoles(colors, depth, followsPhoto), depth.weights);
    if (depth.hasHoles() || noisy)
        repaired = denoised(colors, depth, repaired, false);
    if (noisy)
        sharpenJumps(repaired);
    return repaired;
}

} // namespace

Mat1f refinedDepth(PhotoPyramid& photo, const Measurements& measured, const DepthOrigin& origin)
{
    const bool dense = measured.isDense();
    const Measurements depth = dense ? cleaned(photo, measured, origin) : measured;
    const bool whole = dense && depth.values.size() == photo.size();
    if (whole && origin.source == DEPTH_STEREO && origin.reach == 0) // Nothing is left to fill or to denoise.
        return depth.values;
    const bool points =
        !whole && !(dense && origin.source == DEPTH_NETWORK) && holdsPoints(photo.size(), depth);
    const bool outliersLeft = !dense && (origin.source == DEPTH_STEREO || origin.source == DEPTH_SENSOR);

    const Registration registration = registrationOf(photo.finest(), depth, points);
    PhotoPyramid faded = photo.faded(registration.contrast);
    PhotoPyramid& guide = registration.contrast < 1 ? faded : photo;
    const Mat1f result =
        whole    ? repairedDepth(guide.finest(), depth, registration.contrast >= kPointsFaintContrast)
        : points ? depthFromPoints(guide, depth, registration, outliersLeft)
                 : depthFromMeans(guide, depth);
    int reach = cvCeil(origin.reach);
    // The cells of a real map never hold exact means, so its enlarged edges come out ragged.
    if (reach == 0 && dense && !whole && origin.source != DEPTH_EXACT)
        reach = std::clamp(cvRound(kRaggedReach * factorBetween(photo.size(), depth.values.size())), 1,
                           kMostWindowStep);
    return reach > 0 ? snapped(photo.finest(), result, {}, {}, reach, origin.reach == 0) : result;
}

} // namespace cv::epgif::refine
