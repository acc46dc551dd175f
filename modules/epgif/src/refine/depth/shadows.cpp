// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/shadows.hpp"

#include <atomic>
#include <cmath>

namespace cv::epgif::refine {
namespace {

constexpr int kMostShadowRows = 128;

/// The width of a sensor's shadows over the height of their jumps, where the values rise along a row and
/// where they fall. It is constant in inverse depth. Jumps without a gap count too, so a side without shadows
/// gets 0.
Vec2f shadowLengthsOf(const Measurements& depth)
{
    const float leastJump = kShadowLeastJump + kVoteJumpNoise * depth.noise.typical;
    std::vector<float> lengths[2];
    for (int y = 0; y < depth.values.rows; y += divUp(depth.values.rows, kMostShadowRows))
    {
        const float *values = depth.values[y], *weights = depth.weights[y];
        for (int x = 0, last = -1; x < depth.values.cols; ++x)
            if (weights[x] > 0)
            {
                if (const float jump = last < 0 ? 0 : values[x] - values[last]; std::abs(jump) > leastJump)
                    lengths[jump < 0].push_back(static_cast<float>(x - last - 1) / std::abs(jump));
                last = x;
            }
    }
    const auto typical = [](std::vector<float>& side) {
        return side.empty() ? 0 : quantileOf(side, kShadowQuantile);
    };
    return {typical(lengths[0]), typical(lengths[1])};
}

} // namespace

void fillShadows(Shadows kind, Measurements& depth)
{
    if (!depth.hasHoles())
        return;
    const int width = depth.values.cols;
    const bool ofSensor = kind != Shadows::InDisparity;
    const Vec2f lengths = ofSensor ? shadowLengthsOf(depth) : Vec2f();
    if (ofSensor && lengths == Vec2f())
        return;
    std::atomic<int> count = depth.count;
    forEachRow(depth.values.size(), [&](int y) {
        float *const values = depth.values[y], *const weights = depth.weights[y];
        int added = 0;
        forEachRun(
            width, [](float weight) { return weight == 0; }, weights,
            [&](Range gap) {
                if (gap.size() > kShadowWidest * width)
                    return;
                // A gap that reaches the border has one end.
                const float left = values[gap.start > 0 ? gap.start - 1 : gap.end],
                            right = values[gap.end < width ? gap.end : gap.start - 1];
                const auto whole = static_cast<float>(gap.size());
                const int length = cvRound(
                    ofSensor ? std::min(lengths[left > right] * std::abs(left - right), whole) : whole);
                const bool fromRight = (left > right) != (kind == Shadows::InDistances);
                const int start = fromRight ? gap.end - length : gap.start;
                std::fill_n(values + start, length, fromRight ? right : left);
                std::fill_n(weights + start, length, kShadowWeight);
                added += length;
            });
        count += added;
    });
    depth.count = count;
}

} // namespace cv::epgif::refine
