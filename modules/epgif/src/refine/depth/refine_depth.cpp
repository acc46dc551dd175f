// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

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

/// In working units. `given` is in the map's own, or negative.
float noiseOf(const Measurements& depth, const refine::DepthUnits& units, double given, bool fullSize)
{
    // Floats cannot resolve the variance of less noise, and more would hide the whole scene.
    constexpr double kLeast = 1e-4, kMost = 1;
    double noise = given < 0 ? refine::estimateNoise(depth, fullSize) : given / units.range;
    // Whole numbers are rough by up to half a unit, and a result in the same units could be no smoother.
    if (given < 0 && units.wholeNumbers && noise * units.range < 0.5)
        noise = 0;
    return static_cast<float>(noise < kLeast ? 0 : std::min(noise, kMost));
}

Mat1f refinedDepth(const refine::Pyramid& given, const Measurements& depth)
{
    const bool whole = depth.isDense() && depth.values.size() == given.size();
    const bool points = !whole && holdsPoints(given.size(), depth);
    const refine::Registration registration = registrationOf(given.finest(), depth, points);
    refine::Pyramid photo = given.faded(registration.contrast);
    if (whole)
        return repairedDepth(photo, depth);
    return points ? depthFromPoints(photo, depth, registration) : depthFromMeans(photo, depth);
}

} // namespace

void refineDepth(InputArray photo, InputArray depth, OutputArray dst, InputArray valid, double noise,
                 int dDepth)
{
    guardMemory([&] {
        const refine::Pyramid pyramid(refine::visibleColorsOf(acceptImage(photo, "photo")));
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
