// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/hues.hpp"

#include "fusion/constants.hpp"

#include <cmath>

namespace cv::epgif::fusion {
namespace {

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
    return lumaOfPixel(bgr[0], bgr[1], bgr[2]);
}

float largestOf(const Vec3f& bgr)
{
    return std::max(std::max(bgr[0], bgr[1]), bgr[2]);
}

/// `truth` is the mean colour of the unclipped frames. Chroma here means a colour less its luma.
Vec3f withHueOf(const Vec3f& fused, const Vec3f& truth)
{
    const float luma = lumaAt(fused), trueLuma = lumaAt(truth);
    const Vec3f fusedChroma = fused - Vec3f::all(luma);
    const float lumaRatio = (std::max(luma, 0.f) + kLumaNoise) / (std::max(trueLuma, 0.f) + kLumaNoise);
    Vec3f chroma = (truth - Vec3f::all(trueLuma)) * std::pow(lumaRatio, kChromaPower);
    chroma *= bounded(std::sqrt(fusedChroma.dot(fusedChroma) / (chroma.dot(chroma) + 1e-12f)),
                      kLeastChromaRatio, kMostChromaRatio);
    // No channel may pass white, or end up further past it than the largest one was.
    if (const float room = std::max({1 - luma, largestOf(fusedChroma), 0.f}); largestOf(chroma) > room)
        chroma *= room / largestOf(chroma);
    const float warmth = (truth[2] - truth[0]) / (std::max(truth[2], 0.f) + kLumaNoise);
    return fused + (chroma - fusedChroma) * fading(warmth, kWarmFrom, kWarmTo);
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
            // Prefer the brightest unclipped frame, which has the least noise. The small added terms keep the
            // weight above 0 where every frame is clipped, black or transparent.
            const Vec3f bgr = colorAt(level, y, x);
            const float unclipped = fading(largestOf(bgr), kHueTrustedBelow, kHueClippedFrom),
                        light = std::max(lumaAt(bgr), 0.f) + kLumaNoise / 2,
                        coverage = level.coverage.empty() ? 1 : level.coverage[y][x] + 1e-12f;
            sums_(y, x) += Vec4f(bgr[0], bgr[1], bgr[2], 1) *
                           ((unclipped * unclipped + kClippedHueWeight) * light * light * coverage);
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
