// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/steady.hpp"

#include "core/pages.hpp"
#include "image/sampler.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// About 2000 pixels, spread over a plane.
std::vector<Point> samplesOver(Size size)
{
    return Sampler().pixels(size, Size(divUp(size.width, 45), divUp(size.height, 45)));
}

/// 1 for each cell in and around which the colours have not changed, and otherwise 0.
Mat1f stillCells(const Colors::Planes& now, const Colors::Planes& before)
{
    Mat1f changes = newPlane(now[0].size()), still = newPlane(changes.size());
    const auto change = [](float a, float b, float c, float oldA, float oldB, float oldC) {
        return std::abs(a - oldA) + std::abs(b - oldB) + std::abs(c - oldC);
    };
    mapPlane(changes, change, now[0], now[1], now[2], before[0], before[1], before[2]);
    blur(changes, still, {3, 3});
    std::vector<float> sample;
    for (const Point cell : samplesOver(still.size()))
        sample.push_back(still(cell));
    // The lower quartile measures the photo's noise, even if most of the picture moves.
    const float limit = bounded(kChangeOverQuartile * quantileOf(sample, 0.25), kLeastChange, kMostChange);
    // One cell alone is three times as noisy as the mean of nine.
    const auto isStill = [limit](float mean, float own) {
        return std::max(mean, own / 3) < limit ? 1.f : 0.f;
    };
    mapPlane(still, isStill, still, changes);
    return still;
}

/// The mean difference between two frames at the still pixels, without jumps. What all pixels share is the
/// camera's motion, and is left out.
template <class Earlier>
float jitterOf(const Mat1f& depth, const Earlier& earlierAt, const Mat1f& still, float jump)
{
    float magnitude = 0, drift = 0, count = 0;
    for (const Point pixel : samplesOver(depth.size()))
        if (const float difference = earlierAt(pixel) - depth(pixel);
            still(pixel.y / 2, pixel.x / 2) > 0 && std::abs(difference) < jump)
        {
            magnitude += std::abs(difference);
            drift += difference;
            ++count;
        }
    return (magnitude - std::abs(drift)) / std::max(count, 1.f);
}

/// Whether the surface at `value` is still found within kFlickerRadius of a pixel.
bool isBeside(const Mat1f& depth, Point pixel, float value, float tolerance)
{
    const int side = 2 * kFlickerRadius + 1;
    const Rect window =
        Rect(pixel.x - kFlickerRadius, pixel.y - kFlickerRadius, side, side) & Rect({}, depth.size());
    for (int y = window.y; y < window.br().y; ++y)
        for (int x = window.x; x < window.br().x; ++x)
            if (std::abs(depth(y, x) - value) < tolerance)
                return true;
    return false;
}

/// One row of the earlier frame beside the same row of this one.
struct RowPair
{
    int y;
    const float *fresh, *earlier; ///< Both in this frame's units.
    const float* support;         ///< How many frames support `earlier`; 0 where the photo has changed.
    const float* excess;          ///< By how much the two differ beyond the tolerance.
};

/// Averages each pixel with its past, or follows it if it has an excess.
void averageRow(const RowPair& row, DepthHistory& now)
{
    const auto counted = [most = 1 / (1 - kDepthMemory)](float support, float excess) {
        return excess > 0 ? 1 : std::min(support + 1, most);
    };
    const auto averaged = [](float fresh, float earlier, float frames) {
        return fresh + (earlier - fresh) * (1 - 1 / frames);
    };
    mapRow(now.depth.cols, now.frames[row.y], counted, row.support, row.excess);
    mapRow(now.depth.cols, now.depth[row.y], averaged, row.fresh, row.earlier, now.frames[row.y]);
}

/// Of the pixels with an excess, those for which `flickers(x)` keep their earlier surface while it has
/// support.
template <class Flickers>
void holdFlicker(const RowPair& row, const Flickers& flickers, DepthHistory& now)
{
    const auto isPositive = [](float excess) { return excess > 0; };
    forEachRun(now.depth.cols, isPositive, row.excess, [&](Range run) {
        for (int x = run.start; x < run.end; ++x)
            if (flickers(x))
            {
                const bool holds = row.support[x] > 1;
                now.depth(row.y, x) = holds ? row.earlier[x] : row.fresh[x];
                now.frames(row.y, x) = holds ? row.support[x] - 1 : kFlickerFreshSupport;
            }
    });
}

} // namespace

DepthHistory steady(const DepthHistory& before, PhotoPyramid& photo, const Measurements& measured,
                    const DepthUnits& units, Mat1f& depth)
{
    const Size size = depth.size();
    DepthHistory now{depth, units, newPlane(size), photo.colors(1).planes()};
    // The earlier depth is converted to this frame's units. Compressed values convert wrongly, and so pass
    // for motion, unless the units are nearly the same.
    const double gain = before.units.range / units.range,
                 offset = (before.units.origin - units.origin) / units.range;
    constexpr double kMostConversion = 1e3;
    if (before.depth.size() != size || before.units.inverse != units.inverse ||
        gain + std::abs(offset) > kMostConversion)
    {
        now.frames = 1.f;
        return now;
    }
    const auto converted = [gain = static_cast<float>(gain), offset = static_cast<float>(offset)](
                               float value) { return value * gain + offset; };
    const Mat1f still = stillCells(now.colors, before.colors);
    const float jump = kLeastJump + measured.noise.typical;
    const auto earlierAt = [&](Point pixel) { return converted(before.depth(pixel)); };
    const float tolerance = std::min(kJitterTolerance * jitterOf(depth, earlierAt, still, jump), jump);
    const Lattice inMap(size, measured.weights.size(), 0.5);
    const auto excessOf = [tolerance](float fresh, float earlier, float support) {
        return support > 0 ? std::abs(earlier - fresh) - tolerance : 0;
    };
    now.depth = newPlane(size);
    forEachBand(size.height, 32, [&](Range band) {
        Mat1f scratch(3, size.width);
        float *const earlier = scratch[0], *const support = scratch[1], *const excess = scratch[2];
        for (int y = band.start; y < band.end; ++y)
        {
            const float *fresh = depth[y], *cells = still[y / 2], *frames = before.frames[y];
            mapRow(size.width, earlier, converted, before.depth[y]);
            for (int x = 0; x < size.width; ++x)
                support[x] = frames[x] * cells[x / 2];
            mapRow(size.width, excess, excessOf, fresh, earlier, support);
            const auto inHoleOrAtJump = [&](int x) {
                return (measured.isDense() && measured.weights(inMap.rows[y], inMap.columns[x]) == 0) ||
                       isBeside(depth, {x, y}, earlier[x],
                                std::max(tolerance, std::abs(earlier[x] - fresh[x]) / 2));
            };
            const RowPair row{y, fresh, earlier, support, excess};
            averageRow(row, now);
            holdFlicker(row, inHoleOrAtJump, now);
        }
    });
    depth = now.depth;
    return now;
}

} // namespace cv::epgif::refine
