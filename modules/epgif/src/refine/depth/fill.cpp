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
#include <numeric>

namespace cv::epgif::refine {
namespace {

/// Slopes are measured in cells of this many pixels a side.
constexpr int kSlopeCell = 4;

/// The slope in x and y for each cell: the mean difference between measured neighbours in the 3x3 cells
/// around it, leaving out jumps. Every second row is enough.
Mat2f slopesOf(const Mat1f& depth, const Mat1f& weights, const Noise& noise)
{
    const Size size = depth.size();
    const float jump = kLeastJump + kSlopeJumpNoise * noise.typical;
    // The sums along each axis, and then their counts.
    Mat4f sums(divUp(size.height, kSlopeCell), divUp(size.width, kSlopeCell));
    const auto counts = [jump](float value, float next, float weight, float nextWeight) {
        return (std::min(weight, nextWeight) > 0) && (std::abs(next - value) < jump) ? 1.f : 0.f;
    };
    const auto added = [](float sum, float count, float value, float next) {
        return sum + count * (next - value);
    };
    forEachBand(size.height, kSlopeCell, [&](Range band) {
        // The four sums down each column of a row of cells, and a row of scratch.
        Mat1f columns = Mat1f::zeros(5, sums.cols * kSlopeCell);
        for (int axis = 0; axis < 2; ++axis)
            for (int y = band.start; y < std::min(band.end, size.height - axis); y += 2)
            {
                const int width = size.width - 1 + axis;
                const float *values = depth[y], *next = depth[y + axis] + 1 - axis;
                mapRow(width, columns[4], counts, values, next, weights[y], weights[y + axis] + 1 - axis);
                mapRow(width, columns[axis], added, columns[axis], columns[4], values, next);
                mapRow(width, columns[2 + axis], std::plus<>(), columns[2 + axis], columns[4]);
            }
        Vec4f* const cells = sums[band.start / kSlopeCell];
        for (int k = 0; k < 4; ++k)
            for (int x = 0; x < sums.cols; ++x)
                cells[x][k] =
                    std::accumulate(columns[k] + x * kSlopeCell, columns[k] + (x + 1) * kSlopeCell, 0.f);
    });
    boxFilter(sums, sums, -1, Size(3, 3), Point(-1, -1), false);
    Mat2f slopes(sums.size());
    std::transform(sums.begin(), sums.end(), slopes.begin(), [](const Vec4f& sum) {
        return Vec2f(sum[0] / std::max(sum[2], kSlopeFullEvidence),
                     sum[1] / std::max(sum[3], kSlopeFullEvidence));
    });
    return slopes;
}

bool isUnfilled(float value)
{
    return value != value; // Unlike std::isnan(), it is vectorised.
}

/// Writes row y with each hole that lies between two measurements of one surface set to their mean, and NaN
/// in the other holes.
void bridgeRow(const Measurements& depth, int y, float* out)
{
    const auto orNan = [](float value, float weight) { return weight > 0 ? value : NAN; };
    const auto bridged = [jump = kLeastJump + kSlopeJumpNoise * depth.noise.typical](
                             float value, float a, float aWeight, float b, float bWeight) {
        return isUnfilled(value) && (std::min(aWeight, bWeight) > 0) && (std::abs(a - b) < jump) ? (a + b) / 2
                                                                                                 : value;
    };
    const int width = depth.values.cols;
    const float *values = depth.values[y], *weights = depth.weights[y];
    mapRow(width, out, orNan, values, weights);
    if (width > 2)
        mapRow(width - 2, out + 1, bridged, out + 1, values, weights, values + 2, weights + 2);
    if (y > 0 && y + 1 < depth.values.rows)
        mapRow(width, out, bridged, out, depth.values[y - 1], depth.weights[y - 1], depth.values[y + 1],
               depth.weights[y + 1]);
}

/// The values with the holes that are one pixel wide bridged, and NaN in the others. Scattered holes need no
/// more, and would slow the search for paths.
Mat1f withPinholesClosed(const Measurements& depth)
{
    // The tip of a wider hole stays open, or its value would spread into that hole.
    const auto unlessTip = [](float value, float weight, float left, float right, float above, float below) {
        return (weight == 0) && isUnfilled(left + right + above + below) ? NAN : value;
    };
    Mat1f filled = newPlane(depth.values.size());
    forEachBand(filled.rows, 64, [&](Range band) {
        Mat1f rows = Mat1f::zeros(3, filled.cols + 2);
        const auto rowAt = [&](int y) { return rows[(y + 3) % 3] + 1; };
        for (int y = band.start - 1; y <= band.end; ++y)
        {
            bridgeRow(depth, std::clamp(y, 0, filled.rows - 1), rowAt(y));
            if (const float* row = rowAt(y - 1); y > band.start)
                mapRow(filled.cols, filled[y - 1], unlessTip, row, depth.weights[y - 1], row - 1, row + 1,
                       rowAt(y - 2), rowAt(y));
        }
    });
    return filled;
}

/// The bounding box of the NaNs, with the cells around it in which their slopes are measured.
Rect areaAroundHoles(const Mat1f& filled)
{
    const auto isHole = [](float value) { return isUnfilled(value); };
    Rect area;
    for (int y = 0; y < filled.rows; ++y)
        forEachRun(filled.cols, isHole, filled[y],
                   [&](Range hole) { area |= Rect(hole.start, y, hole.size(), 1); });
    constexpr int kMargin = 3 * kSlopeCell;
    return area.empty()
               ? area
               : (area - Point(kMargin, kMargin) + Size(2 * kMargin, 2 * kMargin)) & Rect({}, filled.size());
}

/// Each NaN of `filled` continues the slope at its `nearest` other pixel, which is an index in `filled`, for
/// at most `farthest` pixels.
void continueSlopes(const Mat2f& slopes, const Mat1i& nearest, float farthest, Mat1f& filled)
{
    forEachRow(filled.size(), [&](int y) {
        forEachRun(
            filled.cols, [](float value) { return isUnfilled(value); }, filled[y],
            [&](Range hole) {
                const int* labels = nearest[y];
                for (int x = hole.start; x < hole.end;)
                {
                    const int label = labels[x];
                    const Point from(label % filled.cols, label / filled.cols);
                    const Vec2f& slope = slopes(from.y / kSlopeCell, from.x / kSlopeCell);
                    for (const float value = filled(from); x < hole.end && labels[x] == label; ++x)
                    {
                        const Vec2f way(x - from.x, y - from.y);
                        filled(y, x) =
                            value + farthest / std::max(std::sqrt(way.dot(way)), farthest) * way.dot(slope);
                    }
                }
            });
    });
}

} // namespace

Mat1f filledHoles(const Colors& colors, const Measurements& depth, bool winding)
{
    if (!depth.hasHoles())
        return depth.values;
    Mat1f whole = withPinholesClosed(depth);
    const Rect area = areaAroundHoles(whole);
    if (area.empty())
        return whole;
    Mat1f filled = whole(area);
    const auto indices = [&](int y, int* labels) {
        const float* values = filled[y];
        for (int x = 0, width = filled.cols; x < width; ++x)
            labels[x] = isUnfilled(values[x]) ? kNoLabel : y * width + x;
    };
    const float farthest =
        std::max(static_cast<float>(std::max(whole.cols, whole.rows)) / kSlopeReachDivisor, kSlopeLeastReach);
    continueSlopes(slopesOf(depth.values(area), depth.weights(area), depth.noise),
                   spreadLabels(colors(area), indices, CV_32S, winding), farthest, filled);
    return whole;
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
    // No pixel is far from a point of a whole lattice.
    return spreadLabels(colors, values, CV_32F, points.hasHoles());
}

} // namespace cv::epgif::refine
