// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/guards.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/constants.hpp"

#include <opencv2/imgproc.hpp>

#include <queue>

namespace cv::epgif::refine {
namespace {

Mat1b squareOf(int radius)
{
    return Mat1b::ones(2 * radius + 1, 2 * radius + 1);
}

} // namespace

void restoreThinParts(const Mat1b& mask, Mat1f& alpha)
{
    Mat1b parts = newPlane(mask.size(), CV_8U), gaps = newPlane(mask.size(), CV_8U);
    morphologyEx(mask, parts, MORPH_TOPHAT, squareOf(kThinRadius));
    morphologyEx(mask, gaps, MORPH_BLACKHAT, squareOf(kThinRadius));
    const auto restored = [scale = 1.f / 255](float value, float part, float gap) {
        return bounded(value, scale * part, 1 - scale * gap);
    };
    mapPlane(alpha, restored, alpha, parts, gaps);
}

void closeHoles(const Mat1b& mask, int depth, Mat1f& alpha)
{
    const auto pure = static_cast<uchar>(255 * kPureForeground);
    Mat1b least = newPlane(mask.size(), CV_8U);
    erode(mask, least, squareOf(depth));
    const auto fill = [&](Point cell, float level) {
        alpha(cell) = least(cell) > pure ? level : alpha(cell);
    };

    Mat1b dry = newPlane(mask.size(), CV_8U); // Nonzero at the cells that the flood has yet to reach.
    const auto isHollow = [=](uchar given, float value) { return (given > pure) & (value < 1); };
    std::vector<Point> cells;
    for (int y = 0; y < dry.rows; ++y)
    {
        mapRow(dry.cols, dry[y], isHollow, mask[y], alpha[y]);
        forEachRun(
            dry.cols, [](uchar value) { return value != 0; }, dry[y],
            [&](Range run) {
                for (int x = run.start; x < run.end; ++x)
                    cells.emplace_back(x, y);
            });
    }
    const auto forNeighbours = [&](Point cell, const auto& visit) {
        for (const Point step : {Point(1, 0), Point(-1, 0), Point(0, 1), Point(0, -1)})
            if (Rect({}, alpha.size()).contains(cell + step))
                visit(cell + step);
    };

    // A priority flood: the outside enters at the lowest alpha first.
    using Shore = std::pair<float, Point>;
    const auto isHigher = [](const Shore& a, const Shore& b) { return a.first > b.first; };
    std::priority_queue<Shore, std::vector<Shore>, decltype(isHigher)> shore(isHigher);
    for (const Point cell : cells)
        forNeighbours(cell, [&](Point next) {
            if (!dry(next) && alpha(next) < 1)
                shore.emplace(alpha(next), next);
        });
    while (!shore.empty())
    {
        const Shore lowest = shore.top();
        shore.pop();
        forNeighbours(lowest.second, [&](Point next) {
            if (!std::exchange(dry(next), 0))
                return;
            const float level = std::max(alpha(next), lowest.first);
            fill(next, level);
            shore.emplace(level, next);
        });
    }
    for (const Point cell : cells)
        if (dry(cell))
            fill(cell, 1);
}

void restoreSolid(const CellMeans& means, int cells, const Grid& grid, Mat1f& alpha)
{
    Mat1f sides, highs;
    erode(means.values, sides, squareOf(cells));
    dilate(means.values, highs, squareOf(cells));
    // 1 in solid foreground, -1 in solid background, and 0 near the edge.
    const auto sideOf = [](float low, float high) { return static_cast<float>((low == 1) - (high == 0)); };
    mapPlane(sides, sideOf, sides, highs);
    const auto shifted = [](float value, float shift) { return bounded(value + shift, 0, 1); };
    resampleRows(means.grid, rowsOf(sides), grid,
                 [&](int y, const float* side) { mapRow(alpha.cols, alpha[y], shifted, alpha[y], side); });
}

} // namespace cv::epgif::refine
