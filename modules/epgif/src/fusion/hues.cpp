// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/hues.hpp"

#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// A camera bends a channel before it clips it, so trust fades between these values of the largest.
constexpr float kBentFrom = 0.75f, kClippedFrom = 0.98f;
/// Chroma grows with this power of a rise in luma: at 1, a lifted dark frame looks garish.
constexpr float kChromaPower = 0.7f;
/// The fusion keeps its own strength of colour between these multiples of the true one. Closer bounds would
/// draw a contour where another frame takes over.
constexpr float kLeastStrength = 0.7f, kMostStrength = 2.5f;
/// Eyes expect a bright flame to be yellow, and see its true hue as salmon. So the correction fades between
/// these values of (red - blue) / red.
constexpr float kWarmFrom = 0.2f, kWarmTo = 1;
/// Added to lumas in ratios, where noise would rule them.
constexpr float kNoise = 0.02f;

/// 1 up to `from`, and 0 from `to` on.
float fading(float value, float from, float to)
{
    return bounded((to - value) / (to - from), 0, 1);
}

Vec3f colorAt(const Layer& layer, int y, int x)
{
    return {layer.colors[0][y][x], layer.colors[1][y][x], layer.colors[2][y][x]};
}

float lumaAt(const Vec3f& bgr)
{
    return lumaOf(bgr[0], bgr[1], bgr[2]);
}

float largestOf(const Vec3f& bgr)
{
    return std::max(std::max(bgr[0], bgr[1]), bgr[2]);
}

Vec3f withHueOf(const Vec3f& fused, const Vec3f& truth)
{
    const float luma = lumaAt(fused), trueLuma = lumaAt(truth);
    const Vec3f own = fused - Vec3f::all(luma);
    const float rise = (std::max(luma, 0.f) + kNoise) / (std::max(trueLuma, 0.f) + kNoise);
    Vec3f chroma = (truth - Vec3f::all(trueLuma)) * std::pow(rise, kChromaPower);
    chroma *= bounded(std::sqrt(own.dot(own) / (chroma.dot(chroma) + 1e-12f)), kLeastStrength, kMostStrength);
    // No channel gets further past white than one was.
    if (const float room = std::max({1 - luma, largestOf(own), 0.f}); largestOf(chroma) > room)
        chroma *= room / largestOf(chroma);
    const float warmth = (truth[2] - truth[0]) / (std::max(truth[2], 0.f) + kNoise);
    return fused + (chroma - own) * fading(warmth, kWarmFrom, kWarmTo);
}

} // namespace

void TrueHues::add(const Layer& level)
{
    if (level.colors.size() == 1)
        return;
    if (sums_.empty())
        sums_ = Mat4f(level.size(), Vec4f());
    forEachRow(level.size(), [&](int y) {
        for (int x = 0; x < sums_.cols; ++x)
        {
            // The brightest frame that is sound has the least noise. The floors decide where none is.
            const Vec3f bgr = colorAt(level, y, x);
            const float sound = fading(largestOf(bgr), kBentFrom, kClippedFrom),
                        light = std::max(lumaAt(bgr), 0.f) + kNoise / 2,
                        share = level.coverage.empty() ? 1 : level.coverage[y][x] + 1e-12f;
            sums_(y, x) +=
                Vec4f(bgr[0], bgr[1], bgr[2], 1) * ((sound * sound + 1e-4f) * light * light * share);
        }
    });
}

void TrueHues::restore(const Layer& collapsed) const
{
    if (sums_.empty())
        return;
    forEachRow(sums_.size(), [&](int y) {
        for (int x = 0; x < sums_.cols; ++x)
        {
            const Vec4f& sums = sums_(y, x);
            const Vec3f bgr = withHueOf(colorAt(collapsed, y, x), Vec3f(sums.val) / sums[3]);
            for (int c = 0; c < 3; ++c)
                collapsed.colors[c][y][x] = bgr[c];
        }
    });
}

} // namespace cv::epgif::fusion
