// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/steady.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/matte/constants.hpp"
#include "refine/motion.hpp"

#include <cstring>

namespace cv::epgif::refine {
namespace {

constexpr int kMostCountedFrames = 1000;

/// Nonzero for each tile of `side` pixels in which the two mattes differ.
Mat1b differingTiles(const Mat1f& now, const Mat1f& before, int side)
{
    Mat1b differs = Mat1b::zeros(divUp(now.rows, side), divUp(now.cols, side));
    forEachBand(now.rows, side, [&](Range band) {
        for (int y = band.start; y < band.end; ++y)
            for (int i = 0, x = 0; x < now.cols; ++i, x += side)
                if (uchar& flag = differs(band.start / side, i); !flag)
                    flag = std::memcmp(now[y] + x, before[y] + x,
                                       std::min(side, now.cols - x) * sizeof(float)) != 0;
    });
    return differs;
}

/// Calls `task(index)` for each nonzero tile, on OpenCV's threads.
template <class Task>
void forEachTile(const Mat1b& tiles, const Task& task)
{
    forEachTask(tiles.rows, [&](int y) {
        for (int x = 0; x < tiles.cols; ++x)
            if (tiles(y, x))
                task(Point(x, y));
    });
}

/// Writes to one tile of `changes` the squared difference between the colours of `now` and the shifted ones
/// of `before`. Differences are first averaged over 3x3 cells, which removes most of the noise.
void measureChange(const Colors::Planes& now, const Colors::Planes& before, Rect tile, Point2f shift,
                   Mat1f& changes)
{
    constexpr int kSide = kMotionTile + 2;
    float seen[kSide * kSide], earlier[kSide * kSide], columns[kSide];
    const Rect area(tile.tl() - Point(1, 1), Size(kSide, kSide));
    Mat1f differences(kSide, kSide, seen), moved(kSide, kSide, earlier);
    const auto sum = [](float a, float b, float c) { return a + b + c; };
    for (int c = 0; c < kColors; ++c)
    {
        readShifted(now[c], area, {}, differences);
        readShifted(before[c], area, shift, moved);
        mapRow(kSide * kSide, seen, std::minus<>(), seen, earlier);
        for (int y = 0; y < tile.height; ++y)
        {
            mapRow(kSide, columns, sum, differences[y], differences[y + 1], differences[y + 2]);
            float* out = changes[tile.y + y] + tile.x;
            for (int x = 0; x < tile.width; ++x)
            {
                const float mean = sum(columns[x], columns[x + 1], columns[x + 2]) / 9;
                out[x] = (c > 0 ? out[x] : 0) + mean * mean;
            }
        }
    }
}

/// Blends one tile of `alpha`, in pixels, with the shifted `before`. `changes` lie at `level`.
void blendTile(const Mat1f& before, Rect tile, Point2f shift, const Mat1f& changes, int level, float memory,
               Mat1f& alpha)
{
    const float solidMemory = std::min(memory, kSteadySolidMemory);
    const auto blended = [=](float fresh, float earlier, float change) {
        // A small difference cannot be much of a trail, so it survives a larger change of colour.
        const float difference = earlier - fresh,
                    harm = change * (std::abs(difference) + kSteadyLeastHarm) / kSteadyTolerance;
        // Where the new matte is solid, the earlier ones fade faster, or a network's blunder would linger.
        const float most = fresh * (1 - fresh) > 0 ? memory : solidMemory;
        // The last trace is dropped, or the matte would never be solid again.
        return fresh +
               most / (1 + harm * harm) * (difference - bounded(difference, -kSteadyTrace, kSteadyTrace));
    };
    // Interpolating at a fraction s blurs by a variance of s (1 - s). That would add up from frame to frame,
    // so it is taken back.
    const auto halfVariance = [](float at) { return (at - std::floor(at)) * (std::ceil(at) - at) / 2; };
    const auto sharpened = [across = halfVariance(shift.x), down = halfVariance(shift.y)](
                               float value, float left, float right, float above, float below) {
        return bounded(value + across * (2 * value - left - right) + down * (2 * value - above - below), 0,
                       1);
    };
    Mat1f moved(tile.size() + Size(2, 2)), rows(2, tile.width);
    float *const earlier = rows[0], *const change = rows[1];
    readShifted(before, Rect(tile.tl() - Point(1, 1), moved.size()), shift, moved);
    for (int y = 0; y < tile.height; ++y)
    {
        const float *middle = moved[y + 1] + 1, *cells = changes[(tile.y + y) >> level] + (tile.x >> level);
        mapRow(tile.width, earlier, sharpened, middle, middle - 1, middle + 1, moved[y] + 1,
               moved[y + 2] + 1);
        for (int x = 0; x < tile.width && y % (1 << level) == 0; ++x)
            change[x] = cells[x >> level];
        float* out = alpha[tile.y + y] + tile.x;
        mapRow(tile.width, out, blended, out, earlier, change);
    }
}

} // namespace

MatteHistory steady(const MatteHistory& before, PhotoPyramid& photo, Mat1f& alpha)
{
    const int level = std::max(coarsestLevelWith(photo.size(), kSteadyFewestCells), 1),
              top = std::max(coarsestLevelWith(photo.size(), 2 * kMotionTile), level);
    MatteHistory now{alpha, photo.colors(level).planes(), {}, 1};
    for (int i = level; i <= top; ++i)
        now.luma.push_back(photo.colors(i).planes()[0]);
    if (before.alpha.size() != alpha.size())
        return now;

    const Grid grid = photo.grid(level);
    const int side = kMotionTile << level;
    const Mat1b busy = differingTiles(alpha, before.alpha, side);
    const Mat_<Point2f> shifts = motionOf(
        now.luma, before.luma, halvingsOf(grid, resampled(photo.grid(0), alpha, grid), top - level), busy);
    Mat1f changes = newPlane(grid.size), changedShares = Mat1f::zeros(busy.size());
    forEachTile(busy, [&](Point index) {
        const Rect tile = tileAt(index, kMotionTile, grid.size);
        measureChange(now.colors, before.colors, tile, shifts(index), changes);
        const Mat1f here = changes(tile);
        const auto isLarge = [](float change) { return change > kSteadyCutChange; };
        changedShares(index) = static_cast<float>(std::count_if(here.begin(), here.end(), isLarge)) /
                               static_cast<float>(tile.area());
    });
    if (mean(changedShares, busy)[0] > kSteadyCutShare)
        return now;

    // The first frames after a cut count alike.
    now.frames = std::min(before.frames + 1, kMostCountedFrames);
    const float memory = std::min(1 - 1 / static_cast<float>(now.frames), kSteadyMemory);
    forEachTile(busy, [&](Point index) {
        blendTile(before.alpha, tileAt(index, side, alpha.size()), shifts(index) * (1 << level), changes,
                  level, memory, alpha);
    });
    return now;
}

} // namespace cv::epgif::refine
