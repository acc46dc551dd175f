// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// refineDepth(): enlarges, fills and denoises a depth map along the edges of its photo.
//
// A smoothing filter blends the surfaces on either side of a jump, which leaves points in mid-air, and it
// copies the photo's texture into flat surfaces. What works also depends on how the map was sampled. So the
// map is examined first: units.cpp scales it to a span of 1, noise.cpp estimates its noise, sampling.cpp
// tells means from points, and registration.cpp measures how far the photo's edges can be trusted. Then it
// takes one of three routes, all built on the steep filter (see refine/photo.hpp):
//
// - A small map of cell means is enlarged level by level, with back-projection (from_means.cpp).
// - A small or sparse map of points is filled from the nearest point along the colours (fill.cpp), and then
//   smoothed (from_points.cpp).
// - A dense map of the photo's size has its holes filled likewise, and is denoised (denoise.cpp).
//
// jumps.cpp and surfaces.cpp move the pixels that are left between two surfaces onto one of them.
//
// Rejected: always trusting the photo. A Kinect's edges lie some pixels off its photo's, and following the
// colours is then worse than ignoring them. constants.hpp holds every fitted number.

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"
#include "refine/depth/from_means.hpp"
#include "refine/depth/from_points.hpp"
#include "refine/depth/noise.hpp"
#include "refine/depth/registration.hpp"
#include "refine/depth/sampling.hpp"
#include "refine/depth/units.hpp"

#include "opencv2/epgif/refine.hpp"

#include <cmath>

namespace cv::epgif {
namespace {

using refine::Measurements;

/// The noise's deviation in working units. `given` is in the map's units, or negative to have it estimated.
float noiseOf(const Measurements& depth, const refine::DepthUnits& units, double given, bool fullSize)
{
    // Floats cannot resolve the variance of less noise, and more would hide the whole scene.
    constexpr double kLeast = 1e-4, kMost = 1;
    double noise = given < 0 ? refine::estimateNoise(depth, fullSize) : given / units.range;
    // Rounding to whole numbers is not noise: a result in the same units would be rounded again.
    if (given < 0 && units.wholeNumbers && noise * units.range < 0.5)
        noise = 0;
    return static_cast<float>(noise < kLeast ? 0 : std::min(noise, kMost));
}

Mat1f refinedDepth(const refine::PhotoPyramid& given, const Measurements& depth)
{
    const bool whole = depth.isDense() && depth.values.size() == given.size();
    const bool points = !whole && holdsPoints(given.size(), depth);
    const refine::Registration registration = registrationOf(given.finest(), depth, points);
    refine::PhotoPyramid photo = given.faded(registration.contrast);
    if (whole)
        return repairedDepth(photo, depth);
    return points ? depthFromPoints(photo, depth, registration) : depthFromMeans(photo, depth);
}

} // namespace

void refineDepth(InputArray photo, InputArray depth, OutputArray dst, InputArray valid, double noise,
                 int dDepth)
{
    guardMemory([&] {
        const refine::PhotoPyramid pyramid(refine::visibleColorsOf(acceptImage(photo, "photo")));
        const Size size = pyramid.size();
        const Mat map = acceptImage(depth, "depth");
        if (map.channels() != 1)
            EPGIF_REFUSE("depth has %d channels; it must have 1", map.channels());
        if (map.cols > size.width || map.rows > size.height)
            EPGIF_REFUSE("depth is %dx%d but photo is %dx%d; it must be no larger", map.cols, map.rows,
                         size.width, size.height);
        if (!std::isfinite(noise))
            EPGIF_REFUSE("noise is %g; it must be finite, and negative to be estimated", noise);
        const int type = resultType(map, dDepth);
        requireRoom(dst, size, type);
        const Mat1f weights = weightsOf(map, acceptMask(valid, "valid", map, "depth"));
        const int count = countNonZero(weights);
        if (count == 0)
            EPGIF_REFUSE("depth has no valid pixel; it must have at least one");

        const refine::DepthUnits units = refine::unitsOf(map, weights, count);
        Measurements measured{toWorkingUnits(map, weights, units), weights, count, refine::spacingOf(weights),
                              0};
        measured.noise = noiseOf(measured, units, noise, map.size() == size);
        const bool keepsValid = measured.noise == 0 && map.size() == size;
        Mat result = keepsValid && !measured.hasHoles()
                         ? Mat()
                         : fromWorkingUnits(refinedDepth(pyramid, measured), units, type);
        if (keepsValid)
        {
            Mat exact = floatsOf(map, exactDepth(map.depth())), kept(size, type);
            storeSaturated(exact, kept);
            kept.copyTo(result, weights > 0);
        }
        deliver(result, dst);
    });
}

} // namespace cv::epgif
