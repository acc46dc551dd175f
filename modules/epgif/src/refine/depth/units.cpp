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
#include "refine/depth/constants.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

constexpr int kMostSampledDepths = 1 << 12;
/// The range leaves out this share of the body's values at either end.
constexpr double kDepthTail = 0.01;

/// Calls `work(zero)` with a float, or with a double if floats would round the values of a Mat `depth`.
template <class Work>
void inExactType(int depth, const Work& work)
{
    exactDepth(depth) == CV_64F ? work(0.0) : work(0.f);
}

/// As inExactType(), but also with a double if the `units` are near the limits of floats.
template <class Work>
void inSafeType(int depth, const DepthUnits& units, const Work& work)
{
    inExactType(units.range > 1e-30 && units.range + std::abs(units.origin) < 1e30 ? depth : CV_64F, work);
}

/// An even sample of the valid values, in ascending order.
std::vector<double> sortedSampleOf(const Mat& depth, const Mat1f& weights, int count)
{
    std::vector<double> sample;
    for (const int index : Sampler().indices(weights.size().area(), divUp(count, kMostSampledDepths)))
        if (const int y = index / depth.cols, x = index % depth.cols; weights(y, x) > 0)
            sample.push_back(valueAt(depth, y, x));
    // Only a mask that was made to dodge the sample can leave it empty.
    for (int y = 0; sample.empty(); ++y)
        if (const int x = firstWhere(
                depth.cols, [](float weight) { return weight > 0; }, weights[y]);
            x < depth.cols)
            sample.push_back(valueAt(depth, y, x));
    std::sort(sample.begin(), sample.end());
    return sample;
}

/// Widens `least` and `greatest`, which are valid values, to the extremes of all.
template <class T>
void findExtremes(const Mat& depth, const Mat1f& weights, double& least, double& greatest)
{
    // Each column has its own extremes, so that the loops are vectorised.
    Mat_<T> lows(1, depth.cols, static_cast<T>(least)), highs = lows.clone();
    const auto lower = [](T low, T value, T weight) { return (weight > 0) && (value < low) ? value : low; };
    const auto higher = [](T high, T value, T weight) {
        return (weight > 0) && (value > high) ? value : high;
    };
    for (int y = 0; y < depth.rows; ++y)
    {
        const Mat row = viewAsFloats(depth.row(y), lows.depth());
        mapRow(row.cols, lows[0], lower, lows[0], row.ptr<T>(), weights[y]);
        mapRow(row.cols, highs[0], higher, highs[0], row.ptr<T>(), weights[y]);
    }
    minMaxIdx(lows, &least);
    minMaxIdx(highs, nullptr, &greatest);
}

std::vector<double> distinctOf(std::vector<double> sorted)
{
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    return sorted;
}

double quantumOf(const std::vector<double>& distinct, bool wholeNumbers)
{
    // With fewer levels, their distances are more likely the scene's own.
    constexpr size_t kFewestLevels = 16, kMostLevels = 256;
    if (distinct.size() < kFewestLevels || distinct.size() > kMostLevels)
        return wholeNumbers ? 1 : 0;
    double least = HUGE_VAL;
    for (size_t i = 1; i < distinct.size(); ++i)
        least = std::min(least, distinct[i] - distinct[i - 1]);
    return least;
}

/// The values within Tukey's fences. These are set on the distinct values, so that a sky of one value is left
/// out however large it is.
std::vector<double> bodyOf(const std::vector<double>& sorted)
{
    const std::vector<double> distinct = distinctOf(sorted);
    const double lower = distinct[distinct.size() / 4],
                 upper = distinct[distinct.size() - 1 - distinct.size() / 4],
                 fence = kUnitsFence * (upper - lower);
    return {std::lower_bound(sorted.begin(), sorted.end(), lower - fence),
            std::upper_bound(sorted.begin(), sorted.end(), upper + fence)};
}

/// Calls `visit(x)` for each value of row y that is beyond the linear reach.
template <class Visit>
void forEachCompressed(const Mat1f& values, int y, const Visit& visit)
{
    const auto isFar = [reach = static_cast<float>(kUnitsLinearReach)](float value) {
        return std::abs(value) > reach;
    };
    forEachRun(values.cols, isFar, values[y], [&](Range run) {
        for (int x = run.start; x < run.end; ++x)
            visit(x);
    });
}

/// The function from an uncompressed working value to the map's units.
template <class T>
auto restorer(const DepthUnits& units)
{
    return [range = static_cast<T>(units.range), origin = static_cast<T>(units.origin),
            least = static_cast<T>(units.least), greatest = static_cast<T>(units.greatest),
            inverse = units.inverse](T value) {
        const T v = value * range + origin;
        return bounded(inverse ? 1 / std::max(v, T(0)) : v, least, greatest);
    };
}

} // namespace

DepthUnits unitsOf(const Mat& depth, const Mat1f& weights, int count, bool inverse)
{
    DepthUnits units{inverse, 0, 0, 0, 0, 1, 0, false};
    std::vector<double> sample = sortedSampleOf(depth, weights, count);
    units.wholeNumbers =
        std::all_of(sample.begin(), sample.end(), [](double value) { return value == std::floor(value); });
    units.quantum = quantumOf(distinctOf(sample), units.wholeNumbers);
    units.least = sample[0];
    inExactType(depth.depth(), [&](auto zero) {
        findExtremes<decltype(zero)>(depth, weights, units.least, units.greatest);
    });
    if (inverse)
    {
        std::reverse(sample.begin(), sample.end());
        for (double& value : sample)
            value = 1 / value;
        units.slope = std::pow(sample[sample.size() / 2], 2);
    }

    // In inverse depth a sky is not far, and what is near matters most.
    std::vector<double> body = inverse ? sample : bodyOf(sample);
    const double low = quantileOf(body, kDepthTail), high = quantileOf(body, 1 - kDepthTail);
    units.origin = (low + high) / 2;
    // The quantiles coincide if only a small object stands out of a flat ground.
    units.range = high > low ? high - low : units.extent() > 0 ? units.extent() : 1;
    return units;
}

bool widenBeyondNoise(DepthUnits& units, double noise)
{
    // The cube lets a scene with some shape keep its range, and a flat one take in what lies far beyond it.
    const double factor = std::min(std::pow(noise / kUnitsFlatNoise, 3), units.extent() / (2 * units.range));
    units.range *= std::max(factor, 1.0);
    return factor > 1;
}

Mat1f toWorkingUnits(const Mat& depth, const Mat1f& weights, const DepthUnits& units)
{
    Mat1f values = newPlane(depth.size());
    inSafeType(depth.depth(), units, [&](auto zero) {
        using T = decltype(zero);
        const auto scaled = [origin = static_cast<T>(units.origin), range = static_cast<T>(units.range),
                             inverse = units.inverse](T value, T weight) {
            const T working = ((inverse ? 1 / value : value) - origin) / range;
            return static_cast<float>(weight > 0 ? working : 0);
        };
        forEachRow(depth.size(), [&](int y) {
            const Mat row = viewAsFloats(depth.row(y), DataType<T>::depth);
            mapRow(row.cols, values[y], scaled, row.ptr<T>(), weights[y]);
            forEachCompressed(values, y, [&](int x) {
                const double value = row.at<T>(x), linear = kUnitsLinearReach,
                             expanded = ((units.inverse ? 1 / value : value) - units.origin) / units.range;
                values(y, x) = static_cast<float>(
                    std::copysign(linear * (1 + std::log(std::abs(expanded) / linear)), expanded));
            });
        });
    });
    return values;
}

Mat fromWorkingUnits(const Mat1f& values, const DepthUnits& units, int depth)
{
    Mat dst = newPlane(values.size(), depth);
    inSafeType(depth, units, [&](auto zero) {
        using T = decltype(zero);
        forEachBand(dst.rows, 32, [&](Range band) {
            Mat_<T> row(1, dst.cols);
            for (int y = band.start; y < band.end; ++y)
            {
                mapRow(row.cols, row[0], restorer<T>(units), values[y]);
                forEachCompressed(values, y, [&](int x) {
                    const double linear = kUnitsLinearReach,
                                 expanded = linear * std::exp(std::abs(values(y, x)) / linear - 1);
                    row(x) = static_cast<T>(restorer<double>(units)(std::copysign(expanded, values(y, x))));
                });
                Mat out = dst.row(y);
                storeSaturated(row, out);
            }
        });
    });
    return dst;
}

} // namespace cv::epgif::refine
