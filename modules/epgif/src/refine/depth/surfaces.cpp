// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/surfaces.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"

#include <array>
#include <cfloat>

namespace cv::epgif::refine {
namespace {

/// A depth may be from `least` to `gapStart`, or from `gapEnd` to `greatest`.
struct Allowed
{
    float least, gapStart, gapEnd, greatest;
};

/// Three cells around one, moved inwards at the border.
std::array<int, 3> windowAround(int cell, int cells)
{
    const int start = std::max(std::min(cell - 1, cells - 3), 0);
    return {start, std::min(start + 1, cells - 1), std::min(start + 2, cells - 1)};
}

Allowed allowedAround(const DepthBounds& measured, Point cell, float margin)
{
    const auto rows = windowAround(cell.y, measured.lows.rows),
               columns = windowAround(cell.x, measured.lows.cols);
    const auto forEachCell = [&](const auto& use) {
        for (const int y : rows)
            for (const int x : columns)
                use(measured.lows(y, x), measured.highs(y, x));
    };
    float least = FLT_MAX, greatest = -FLT_MAX;
    forEachCell([&](float low, float high) {
        least = std::min(least, low);
        greatest = std::max(greatest, high);
    });
    if (greatest - least < kLeastJump) // One surface, so no gap.
    {
        const float widening = greatest - least;
        return {least - widening, least, least, greatest + widening};
    }
    // Two surfaces: the values below the middle reach up to `below`, and the others down to `above`.
    const float middle = (least + greatest) / 2;
    float below = least, above = greatest;
    forEachCell([&](float low, float high) {
        below = std::max(below, high < middle ? high : low < middle ? low : least);
        above = std::min(above, low >= middle ? low : high >= middle ? high : greatest);
    });
    const float widening = margin * (below - least + greatest - above);
    return {least - widening, below + widening, above - widening, greatest + widening};
}

/// For each cell along an axis, the first pixel whose centre lies in it; and last the number of pixels.
std::vector<int> cellStarts(int cells, double cell, int pixels)
{
    std::vector<int> starts(cells + 1, pixels);
    for (int i = 0; i < cells; ++i)
        starts[i] = std::min(cvCeil(i * cell - 0.5), pixels);
    return starts;
}

/// Halves a plane by picking one value of each 2x2 block.
template <class Pick>
Mat1f halvedBy(const Mat1f& plane, const Pick& pick)
{
    Mat1f half = newPlane(Grid::ofLevel(plane.size(), 1).size);
    const auto ofFour = [pick](float a, float b, float c, float d) { return pick(pick(a, b), pick(c, d)); };
    forEachRow(half.size(), [&](int y) {
        halveRows(plane[2 * y], plane[std::min(2 * y + 1, plane.rows - 1)], plane.cols, half[y], ofFour);
    });
    return half;
}

} // namespace

DepthBounds DepthBounds::halved() const
{
    return {grid.halved(), halvedBy(lows, [](float a, float b) { return std::min(a, b); }),
            halvedBy(highs, [](float a, float b) { return std::max(a, b); })};
}

void keepOnSurfaces(const DepthBounds& measured, float margin, Mat1f& depth)
{
    const Grid& grid = measured.grid;
    const std::vector<int> lefts = cellStarts(grid.size.width, grid.cell.width, depth.cols),
                           tops = cellStarts(grid.size.height, grid.cell.height, depth.rows);
    forEachBand(grid.size.height, 4, [&](Range band) {
        Mat1f limits(4, depth.cols);
        for (int row = band.start; row < band.end; ++row)
        {
            for (int column = 0; column < grid.size.width; ++column)
            {
                const Allowed allowed = allowedAround(measured, {column, row}, margin);
                for (int x = lefts[column]; x < lefts[column + 1]; ++x)
                {
                    limits(0, x) = allowed.least;
                    limits(1, x) = allowed.gapStart;
                    limits(2, x) = allowed.gapEnd;
                    limits(3, x) = allowed.greatest;
                }
            }
            const auto kept = [](float value, float least, float gapStart, float gapEnd, float greatest) {
                const float nearer = bounded(value, least, gapStart),
                            farther = bounded(value, gapEnd, greatest);
                return std::abs(value - nearer) < std::abs(value - farther) ? nearer : farther;
            };
            for (int y = tops[row]; y < tops[row + 1]; ++y)
                mapRow(depth.cols, depth[y], kept, depth[y], limits[0], limits[1], limits[2], limits[3]);
        }
    });
}

} // namespace cv::epgif::refine
