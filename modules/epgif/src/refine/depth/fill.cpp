// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/fill.hpp"

#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
#include "refine/depth/nearest.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>
#include <cstring>

namespace cv::epgif::refine {
namespace {

/// Slopes are measured in cells of this many pixels a side.
constexpr int kSlopeCell = 4;

/// The slope in x and y for each cell: the mean difference between measured neighbours in the 3x3 cells
/// around it, leaving out jumps.
Mat2f slopesOf(const Measurements& depth)
{
    const Size size = depth.values.size();
    const float jump = kLeastJump + kSlopeJumpNoise * depth.noise;
    // The sums along each axis, and then their counts.
    Mat4f sums(divUp(size.height, kSlopeCell), divUp(size.width, kSlopeCell), Vec4f::all(0));
    forEachBand(size.height, 4 * kSlopeCell, [&](Range band) {
        for (int axis = 0; axis < 2; ++axis)
            for (int y = band.start; y < std::min(band.end, size.height - axis); ++y)
                for (int x = 0; x < size.width - 1 + axis; ++x)
                {
                    const Point next(x + 1 - axis, y + axis);
                    const float step = depth.values(next) - depth.values(y, x);
                    if (depth.weights(y, x) > 0 && depth.weights(next) > 0 && std::abs(step) < jump)
                    {
                        sums(y / kSlopeCell, x / kSlopeCell)[axis] += step;
                        sums(y / kSlopeCell, x / kSlopeCell)[2 + axis] += 1;
                    }
                }
    });
    boxFilter(sums, sums, -1, Size(3, 3), Point(-1, -1), false);
    Mat2f slopes(sums.size());
    std::transform(sums.begin(), sums.end(), slopes.begin(), [](const Vec4f& sum) {
        return Vec2f(sum[0] / std::max(sum[2], kSlopeFullEvidence),
                     sum[1] / std::max(sum[3], kSlopeFullEvidence));
    });
    return slopes;
}

/// Each hole continues the slope at its `nearest` measurement, which is an index in the map.
Mat1f continuedSlopes(const Measurements& depth, const Mat1i& nearest)
{
    const Mat2f slopes = slopesOf(depth);
    Mat1f filled = depth.values.clone();
    const float farthest = std::max(
        static_cast<float>(std::max(filled.cols, filled.rows)) / kSlopeReachDivisor, kSlopeLeastReach);
    forEachRow(filled.size(), [&](int y) {
        for (int x = 0; x < filled.cols; ++x)
            if (depth.weights(y, x) == 0)
            {
                const Point from(nearest(y, x) % filled.cols, nearest(y, x) / filled.cols);
                const Vec2f way(x - from.x, y - from.y);
                const float share = farthest / std::max(std::sqrt(way.dot(way)), farthest);
                filled(y, x) =
                    depth.values(from) + share * way.dot(slopes(from.y / kSlopeCell, from.x / kSlopeCell));
            }
    });
    return filled;
}

} // namespace

Mat1f filledHoles(const Colors& colors, const Measurements& depth)
{
    if (!depth.hasHoles())
        return depth.values;
    const auto indices = [&](int y, int* labels) {
        const float* weights = depth.weights[y];
        for (int x = 0, width = depth.weights.cols; x < width; ++x)
            labels[x] = weights[x] > 0 ? y * width + x : kNoLabel;
    };
    return continuedSlopes(depth, spreadLabels(colors, indices, CV_32S));
}

Mat1f filledBetween(const Colors& colors, const Measurements& points, const Lattice& lattice, int level)
{
    int row = 0;
    const auto values = [&](int y, int* labels) {
        for (; row < points.values.rows && lattice.rows[row] >> level == y; ++row)
            for (int x = 0; x < points.values.cols; ++x)
                if (points.weights(row, x) > 0)
                    std::memcpy(labels + (lattice.columns[x] >> level), &points.values(row, x),
                                sizeof(float));
    };
    return spreadLabels(colors, values, CV_32F);
}

} // namespace cv::epgif::refine
