// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/units.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/sampler.hpp"
#include "image/signal.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

constexpr int kMostSampledDepths = 1 << 13;
/// The range leaves out this share of the values at either end.
constexpr double kDepthTail = 0.01;
/// Values are clamped to this, in working units. The square of a larger one would swamp the sums of a window.
constexpr double kFarthestDepth = 100;

} // namespace

DepthUnits unitsOf(const Mat& depth, const Mat1f& weights, int count)
{
    const int stride = divUp(count, kMostSampledDepths) | 1;
    const std::vector<int> picks = Sampler().indices(count, stride);
    DepthUnits units{0, 0, HUGE_VAL, -HUGE_VAL, false};
    std::vector<double> sample, scattered;
    Mat1d row(1, depth.cols);
    for (int y = 0, seen = 0; y < depth.rows; ++y)
    {
        convertToFloats(depth.row(y), row);
        for (int x = 0; x < depth.cols; ++x)
            if (weights(y, x) > 0)
            {
                const double value = row(0, x);
                units.least = std::min(units.least, value);
                units.greatest = std::max(units.greatest, value);
                if (seen == stride * static_cast<int>(sample.size()))
                    sample.push_back(value);
                if (scattered.size() < picks.size() && seen == picks[scattered.size()])
                    scattered.push_back(value);
                ++seen;
            }
    }
    // The thresholds were fitted to the regular sample, so it sets the units. The scattered one takes over if
    // that has met only one phase of a pattern, and so has missed most of the span.
    const auto spanOf = [](std::vector<double>& values) {
        return quantileOf(values, 1 - kDepthTail) - quantileOf(values, kDepthTail);
    };
    if (spanOf(scattered) > 2 * spanOf(sample))
        sample = scattered;
    const double low = quantileOf(sample, kDepthTail), high = quantileOf(sample, 1 - kDepthTail);
    units.wholeNumbers =
        std::all_of(sample.begin(), sample.end(), [](double value) { return value == std::floor(value); });
    units.origin = (low + high) / 2;
    // The quantiles coincide if only a small object stands out of a flat ground.
    units.range = high > low ? high - low : units.greatest > units.least ? units.greatest - units.least : 1;
    return units;
}

Mat1f toWorkingUnits(const Mat& depth, const Mat1f& weights, const DepthUnits& units)
{
    Mat1f values = newPlane(depth.size());
    const auto convert = [units](double value, float weight) {
        const double working =
            std::clamp((value - units.origin) / units.range, -kFarthestDepth, kFarthestDepth);
        return weight > 0 ? static_cast<float>(working) : 0;
    };
    forEachRow(depth.size(), [&](int y) {
        mapRow(depth.cols, values[y], convert, floatsOf(depth.row(y), CV_64F).ptr<double>(), weights[y]);
    });
    return values;
}

Mat fromWorkingUnits(Mat1f values, const DepthUnits& units, int depth)
{
    Mat dst = depth == CV_32F ? Mat(values) : newPlane(values.size(), depth);
    forEachBand(dst.rows, 8, [&](Range band) {
        Mat rows = values.rowRange(band), out = dst.rowRange(band);
        rows.convertTo(rows, exactDepth(depth), units.range, units.origin);
        max(rows, units.least, rows);
        min(rows, units.greatest, rows);
        storeSaturated(rows, out);
    });
    return dst;
}

} // namespace cv::epgif::refine
