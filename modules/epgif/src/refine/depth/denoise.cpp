// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/denoise.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
#include "refine/depth/windows.hpp"
#include "refine/steep/filter.hpp"

namespace cv::epgif::refine {
namespace {

/// Lets each measured pixel of `estimate` differ from `filled` by at most `limit` times its noise.
void keepNearMeasured(const Measurements& depth, const Mat1f& filled, float limit, Mat1f& estimate)
{
    const auto kept = [noise = depth.noise, limit](float value, float measured, float weight) {
        const float farthest = limit * noise.at(measured);
        return weight > 0 ? bounded(value, measured - farthest, measured + farthest) : value;
    };
    mapPlane(estimate, kept, estimate, filled, depth.weights);
}

} // namespace

Mat1f denoised(const Colors& colors, const Measurements& depth, const Mat1f& filled, bool enlargedNext)
{
    const auto raised = [](float weight) { return weight + kDenoiseFillWeight; };
    const auto tolerance = [noise = depth.noise](float value, float weight) {
        return std::max(noise.at(value), weight > 0 ? 0 : kDenoiseFillNoise);
    };
    // Fills need a tolerance of their own only if the map has little noise, and reading the weights takes
    // time.
    const auto tolerancesAt = [&](const Mat1f& values) {
        const auto deviation = [noise = depth.noise](float value) { return noise.at(value); };
        return depth.noise.least < kDenoiseFillNoise ? mappedRows(tolerance, values, depth.weights)
                                                     : mappedRows(deviation, values);
    };
    Mat1f estimate;
    // After the first pass, a fill counts as much as a measurement.
    const auto smooth = [&](const WindowRecipe& pass) {
        estimate = windowMeans({estimate, tolerancesAt(estimate), &colors}, pass);
    };
    if (enlargedNext)
    {
        // A cell that straddles a jump mixes the colours as it mixes the depths, which a linear fit can use.
        Mat1f weights = newPlane(filled.size());
        mapPlane(weights, raised, depth.weights);
        const float variance = depth.noise.typical * depth.noise.typical;
        filterSteeply(colors, filled, weights,
                      depthFilter(1, kDenoiseSmallLambda, kDenoiseSmallBeta * variance, 0), estimate);
        keepNearMeasured(depth, filled, kDenoiseSmallFarthest, estimate);
        smooth({1, kDenoiseSmallTolerance, kDenoiseSmallColorScale});
        smooth({1, kDenoiseSmallTolerance});
    }
    else
    {
        estimate = windowMeans({filled, tolerancesAt(filled), &colors, mappedRows(raised, depth.weights)},
                               {2, kDenoiseTolerance, kDenoiseFirstColorScale});
        smooth({1, kDenoiseTolerance});
        smooth({3, kDenoiseLastTolerance});
    }
    keepNearMeasured(depth, filled, kDenoiseFarthest, estimate);
    return estimate;
}

} // namespace cv::epgif::refine
