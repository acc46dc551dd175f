// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/votes.hpp"

#include "core/pages.hpp"
#include "refine/depth/windows.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// The least difference from a value that is a jump. Beyond the scene's body, it grows with the value.
auto leastJumpUnder(const Noise& noise)
{
    return [noise](float value) {
        return kLeastJump * std::max(std::abs(value), 1.f) + kVoteJumpNoise * noise.at(value);
    };
}

/// Tolerances that let only the pixels within `reach` of a jump be outvoted. A wide median would cut the
/// corner where a floor meets a wall.
RowSource tolerancesNearJumps(const Mat1f& values, const Noise& noise, int reach)
{
    const int width = values.cols;
    const auto leastJump = leastJumpUnder(noise);
    const auto isJump = [leastJump](float value, float right, float below) -> uchar {
        return std::max(std::abs(right - value), std::abs(below - value)) > leastJump(value);
    };
    Mat1b jumps = newPlane(values.size(), CV_8U), nearJumps = newPlane(values.size(), CV_8U);
    forEachRow(values.size(), [&](int y) {
        const float *row = values[y], *below = values[std::min(y + 1, values.rows - 1)];
        mapRow(width - 1, jumps[y], isJump, row, row + 1, below);
        jumps(y, width - 1) = isJump(row[width - 1], row[width - 1], below[width - 1]);
    });
    dilate(jumps, nearJumps, Mat::ones(2 * reach + 1, 2 * reach + 1, CV_8U));
    return mappedRows(
        [leastJump](float value, uchar isNear) { return static_cast<float>(isNear) * leastJump(value); },
        values, nearJumps);
}

} // namespace

Mat1f withoutOutliers(const Measurements& depth, bool mayMix)
{
    // The whole window is read only for a measurement that at most two of its four neighbours support. A cell
    // of a small map that lies between the two along a row or a column mixes them.
    const auto supportOf = [leastJump = leastJumpUnder(depth.noise), mixSupport = mayMix ? 3.f : 0.f](
                               float sum, float value, float a, float aWeight, float b, float bWeight) {
        const float jump = leastJump(value), toA = a - value, toB = b - value;
        const auto supports = [jump](float difference, float weight) {
            return std::min(weight, jump - std::abs(difference)) > 0 ? 1.f : 0.f;
        };
        return sum + supports(toA, aWeight) + supports(toB, bWeight) +
               (toA * toB < -jump * jump ? mixSupport : 0);
    };
    const auto ifSuspect = [leastJump = leastJumpUnder(depth.noise)](float support, float value,
                                                                     float weight) {
        return std::min(weight, 3 - support) > 0 ? leastJump(value) : 0;
    };
    const auto tolerances = [&](int y, float* out) {
        const int width = depth.values.cols;
        const float *values = depth.values[y], *weights = depth.weights[y];
        std::fill_n(out, width, 0.f);
        if (width > 2)
            mapRow(width - 2, out + 1, supportOf, out + 1, values + 1, values, weights, values + 2,
                   weights + 2);
        if (y > 0 && y + 1 < depth.values.rows)
            mapRow(width, out, supportOf, out, values, depth.values[y - 1], depth.weights[y - 1],
                   depth.values[y + 1], depth.weights[y + 1]);
        mapRow(width, out, ifSuspect, out, values, weights);
        return out;
    };
    return outvoted({depth.values, tolerances, nullptr, rowsOf(depth.weights)},
                    {1, 1, 0, mayMix ? kOutlierSparseSupport : kOutlierSupport});
}

Mat1f withoutOutlyingPatches(const Mat1f& fill, const Noise& noise, double spacing)
{
    return outvoted({fill, mappedRows(leastJumpUnder(noise), fill)},
                    {std::min(cvCeil(spacing), kMostWindowStep), 1, 0, kOutlierSparseSupport});
}

Mat1f weightsWithoutMismatches(const Colors& colors, const Measurements& depth, const Measurements& filled)
{
    Mat1f weights = outvoted({filled.values, tolerancesNearJumps(filled.values, depth.noise, kStereoReach),
                              &colors, rowsOf(filled.weights)},
                             {kStereoReach, kSnapTolerance, kSnapColorScale});
    const auto unlessOutvoted = [](float median, float value, float weight) {
        return (value == median) && (weight >= kStereoLeastConfidence) ? weight : 0;
    };
    const auto unlessOnRim = [jump = leastJumpUnder(depth.noise)(0)](float weight, float value, float beside,
                                                                     float besideWeight) {
        return (besideWeight > 0) && (value - beside > jump) ? 0 : weight;
    };
    const int width = weights.cols;
    forEachRow(weights.size(), [&](int y) {
        const float *values = filled.values[y], *known = filled.weights[y];
        float* out = weights[y];
        mapRow(width, out, unlessOutvoted, out, values, depth.weights[y]);
        mapRow(width - 1, out, unlessOnRim, out, values, values + 1, known + 1);
        mapRow(width - 1, out + 1, unlessOnRim, out + 1, values + 1, values, known);
    });
    return weights;
}

Mat1f snapped(const Colors& colors, const Mat1f& values, const RowSource& weights, const Noise& noise,
              int reach, bool quick)
{
    const RowSource tolerances = tolerancesNearJumps(values, noise, reach);
    Mat1f result = values;
    // Each pass mends the steps that the wider taps of the one before have left in an edge.
    for (int step = reach; step > 1; step /= 2)
        result = outvoted({result, tolerances, &colors, weights},
                          {step, kSnapTolerance, kSnapColorScale, 1, quick});
    return outvoted({result, tolerances, &colors}, {1, kSnapLastTolerance, kSnapLastColorScale, 1, quick});
}

Mat1f withStraightEdges(const Mat1f& fill)
{
    const RowSource tolerances = mappedRows([](float /*value*/) { return kLeastJump; }, fill);
    return outvoted({outvoted({fill, tolerances}, {2, 1}), tolerances}, {1, 1});
}

Mat1f withStraightEdgesInHoles(const Colors& colors, const Mat1f& fill, const Mat1f& weights)
{
    // A hole of one pixel has no jagged edge.
    const auto inWideHole = [](float left, float weight, float right) {
        return weight + std::min(left, right) > 0 ? 0 : kLeastJump;
    };
    const auto tolerances = [&](int y, float* out) {
        out[0] = out[fill.cols - 1] = 0;
        if (fill.cols > 2)
            mapRow(fill.cols - 2, out + 1, inWideHole, weights[y], weights[y] + 1, weights[y] + 2);
        return out;
    };
    return outvoted({fill, tolerances, &colors}, {2, 1, kStraightenColorScale});
}

} // namespace cv::epgif::refine
