// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/grid.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parallel.hpp"
#include "image/taps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cv::epgif::refine {
namespace {

constexpr int kResampledBand = 32;

/// Resampling along one axis.
struct Axis
{
    Axis(int from, double fromCell, int to, double toCell)
        : ratio(toCell / fromCell), taps(from, 1, to, ratio, INTER_AREA)
    {
    }

    /// Resamples one row.
    void apply(const float* in, float* out) const
    {
        const int count = taps.size();
        // Halving and doubling are most of the work, and away from the ends a compiler can vectorise them.
        int done = 0;
        if (ratio == 1)
            done = static_cast<int>(std::copy_n(in, count, out) - out);
        else if (ratio == 2)
            for (; done < count - 1; ++done)
                out[done] = 0.5f * (in[2 * done] + in[2 * done + 1]);
        else if (ratio == 0.5 && count > 1)
        {
            out[0] = in[0];
            const int pairs = (count - 1) / 2;
            for (int i = 0; i < pairs; ++i)
            {
                const float step = 0.25f * (in[i + 1] - in[i]);
                out[2 * i + 1] = in[i] + step;
                out[2 * i + 2] = in[i + 1] - step;
            }
            done = 2 * pairs + 1;
        }
        // Sums are of differences from the first tap, so that a constant plane stays exactly constant.
        for (; taps.count() == 2 && done < count; ++done)
        {
            const float* pair = in + taps.first(done);
            out[done] = pair[0] + taps.weightsAt(done)[1] * (pair[1] - pair[0]);
        }
        for (int i = done; i < count; ++i)
        {
            const float *values = in + taps.first(i), *shares = taps.weightsAt(i);
            float sum = values[0];
            for (int k = 1; k < taps.count(); ++k)
                sum += shares[k] * (values[k] - values[0]);
            out[i] = sum;
        }
    }

    /// Resamples down the columns, into output row i. `row(y, slot)` returns source row y, which must stay
    /// valid until the next call with that slot, 0 or 1.
    template <class Row>
    void combine(int i, const Row& row, int width, float* out) const
    {
        const float* top = row(taps.first(i), 0);
        const float* sum = top;
        for (int k = 1; k < taps.count(); ++k)
            if (const float share = taps.weightsAt(i)[k]; share > 0)
            {
                const float* values = row(taps.first(i) + k, 1);
                if (sum == top)
                    for (int x = 0; x < width; ++x)
                        out[x] = top[x] + share * (values[x] - top[x]);
                else
                    for (int x = 0; x < width; ++x)
                        out[x] += share * (values[x] - top[x]);
                sum = out;
            }
        if (sum == top)
            std::copy_n(top, width, out);
    }

    double ratio; ///< The size of an output cell over that of a source cell.
    Taps<float> taps;
};

/// Each row goes to `result`, or if that is empty, to `sink`.
void resampleInto(const Grid& from, const RowSource& source, const Grid& to, Mat1f result,
                  const RowSink& sink)
{
    const Axis across(from.size.width, from.cell.width, to.size.width, to.cell.width);
    const Axis down(from.size.height, from.cell.height, to.size.height, to.cell.height);
    // The pass along the rows is the slower, so it runs on whichever plane has fewer rows.
    forEachBand(to.size.height, kResampledBand, [&](Range band) {
        // Two slots for input rows, and one row of output.
        Mat1f sourceRows(3, from.size.width), targetRows(3, to.size.width);
        int held[2] = {-1, -1}; // The source row in each slot of `targetRows`.
        const auto given = [&](int y, int slot) { return source(y, sourceRows[slot]); };
        const auto resampledAcross = [&](int y, int /*slot*/) {
            if (std::exchange(held[y % 2], y) != y)
                across.apply(source(y, sourceRows[0]), targetRows[y % 2]);
            return targetRows[y % 2];
        };
        for (int y = band.start; y < band.end; ++y)
        {
            float* const out = result.empty() ? targetRows[2] : result[y];
            if (down.ratio < 1)
                down.combine(y, resampledAcross, to.size.width, out);
            else
            {
                down.combine(y, given, from.size.width, sourceRows[2]);
                across.apply(sourceRows[2], out);
            }
            if (result.empty())
                sink(y, out);
        }
    });
}

} // namespace

Grid Grid::ofLevel(Size photo, int level)
{
    const int cell = 1 << level;
    return {{divUp(photo.width, cell), divUp(photo.height, cell)}, Size2d(cell, cell)};
}

Grid Grid::ofSize(Size photo, Size size)
{
    return {size, {1.0 * photo.width / size.width, 1.0 * photo.height / size.height}};
}

Grid Grid::halved() const
{
    return {ofLevel(size, 1).size, cell * 2.0};
}

int levelBelow(const Grid& grid)
{
    return std::max(cvRound(std::log2(grid.cell.area()) / 2) - 1, 0);
}

int coarsestLevelWith(Size photo, int cells)
{
    int level = 0;
    while (std::max(photo.width, photo.height) >> (level + 1) >= cells)
        ++level;
    return level;
}

void resampleRows(const Grid& from, const RowSource& source, const Grid& to, const RowSink& sink)
{
    resampleInto(from, source, to, Mat1f(), sink);
}

Mat1f resampled(const Grid& from, const RowSource& source, const Grid& to)
{
    Mat1f result = newPlane(to.size);
    resampleInto(from, source, to, result, {});
    return result;
}

Mat1f resampled(const Grid& from, const Mat1f& plane, const Grid& to)
{
    EPGIF_ASSERT(plane.size() == from.size);
    return from.size == to.size && from.cell == to.cell ? plane : resampled(from, rowsOf(plane), to);
}

RowSource rowsOf(const Mat1f& plane)
{
    return [plane](int y, float* /*buffer*/) {
        EPGIF_ASSERT(y >= 0 && y < plane.rows);
        return plane[y];
    };
}

std::vector<Mat1f> halvingsOf(Grid grid, const Mat1f& plane, int count)
{
    std::vector<Mat1f> levels{plane};
    for (; count > 0; --count, grid = grid.halved())
        levels.push_back(resampled(grid, levels.back(), grid.halved()));
    return levels;
}

} // namespace cv::epgif::refine
