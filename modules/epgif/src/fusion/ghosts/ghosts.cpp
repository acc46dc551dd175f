// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/ghosts/ghosts.hpp"

#include "fusion/ghosts/tone_map.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

// Levels are out of 255, and radii in pixels of a view.

/// How far a still pixel may be off in the neighbour: in place, and in level. Cameras mix the channels of
/// vivid colours, so a share of the spread between the channels is added.
constexpr int kStrayRadius = 2, kStrayLevels = 4;
constexpr double kStrayOfColor = 0.25;
/// Misfits are averaged over this radius.
constexpr int kMisfitRadius = 2;
/// Something moved where the misfit is sure, and within a radius of that where it is faint.
constexpr int kSureMisfit = 12, kFaintMisfit = 3, kFaintRadius = 6;
/// Gaps of the first radius are closed, and a margin of the second is added.
constexpr int kGapRadius = 2, kMarginRadius = 3;

/// What the frames so far say of the scene, in the levels of the last.
struct Scene
{
    std::vector<Mat1b> levels;
    Mat1b seen; ///< Where those levels show it. Elsewhere only the bounds do.
    std::vector<LevelBounds> bounds;
};

Mat square(int radius)
{
    return Mat::ones(2 * radius + 1, 2 * radius + 1, CV_8U);
}

Mat1b grown(const Mat& plane, int radius)
{
    Mat1b result;
    dilate(plane, result, square(radius));
    return result;
}

Mat1b shrunk(const Mat& plane, int radius)
{
    Mat1b result;
    erode(plane, result, square(radius));
    return result;
}

/// The bounds, widened by all that a still pixel may stray.
std::vector<LevelBounds> lenient(const std::vector<LevelBounds>& bounds)
{
    Mat largest = bounds[0].low.clone(), least = bounds[0].high.clone();
    for (const LevelBounds& channel : bounds)
    {
        largest = cv::max(largest, channel.low);
        least = cv::min(least, channel.high);
    }
    Mat stray;
    subtract(largest, least, stray);
    stray.convertTo(stray, CV_8U, kStrayOfColor, kStrayLevels);
    std::vector<LevelBounds> wide(bounds.size());
    for (size_t c = 0; c < bounds.size(); ++c)
    {
        subtract(shrunk(bounds[c].low, kStrayRadius), stray, wide[c].low);
        add(grown(bounds[c].high, kStrayRadius), stray, wide[c].high);
    }
    return wide;
}

std::vector<ToneMap> toneMaps(const Scene& scene, const View& view, const Mat1b& shared)
{
    std::vector<ToneMap> maps;
    for (size_t c = 0; c < view.colors.size(); ++c)
        maps.emplace_back(scene.levels[c], view.colors[c], shared);
    return maps;
}

Mat1b movedIn(const View& view, const std::vector<LevelBounds>& allowed, const std::vector<ToneMap>& maps)
{
    Mat misfit = Mat::zeros(view.covered.size(), CV_8U), beyond;
    for (size_t c = 0; c < maps.size(); ++c)
    {
        const LevelBounds bounds = maps[c](allowed[c]);
        subtract(bounds.low, view.colors[c], beyond);
        misfit = cv::max(misfit, beyond);
        subtract(view.colors[c], bounds.high, beyond);
        misfit = cv::max(misfit, beyond);
    }
    blur(misfit & view.covered, misfit, square(kMisfitRadius).size());
    const Mat moved = grown(misfit > kSureMisfit, kFaintRadius) & (misfit > kFaintMisfit);
    return shrunk(grown(moved, kGapRadius + kMarginRadius), kGapRadius);
}

/// Paints over all but what is `seen`. Where the neighbours were clipped the bounds are wide, and the view's
/// own surroundings are drawn in. So is their misfit, which would otherwise show as a seam.
Mat1b repainted(const Pyramid& pyramid, const Mat1b& levels, const LevelBounds& bounds, const Mat1b& seen)
{
    const Mat1f own = floatsOf(levels, CV_32F), coverage = floatsOf(seen, CV_32F, 1.0 / 255),
                misfit(own.size());
    const Range rows(0, own.rows);
    mapRows(
        rows, misfit, [](float level, float low, float high) { return level - bounded(level, low, high); },
        own, bounds.low, bounds.high);
    pyramid.fill({{own, misfit}, coverage});
    Mat1b paint(own.size());
    for (int y = 0; y < own.rows; ++y)
        for (int x = 0; x < own.cols; ++x)
            paint(y, x) =
                saturate_cast<uchar>(bounded(own(y, x), bounds.low(y, x), bounds.high(y, x)) + misfit(y, x));
    return paint;
}

/// The scene after a frame, which is painted over where it differs.
Scene follow(const Pyramid& pyramid, const Scene& before, View& view)
{
    const std::vector<LevelBounds> allowed = lenient(before.bounds);
    const Mat1b both = before.seen & view.covered;
    // What moved bends the first maps.
    const Mat1b suspect = movedIn(view, allowed, toneMaps(before, view, both));
    const std::vector<ToneMap> maps = toneMaps(before, view, both & ~suspect);
    const Mat1b moved = movedIn(view, allowed, maps);

    if (countNonZero(moved) > 0)
        view.painted = moved;

    Scene scene{view.colors, view.covered & ~moved, {}};
    for (size_t c = 0; c < maps.size(); ++c)
    {
        const LevelBounds& bounds = scene.bounds.emplace_back(maps[c](before.bounds[c]));
        if (!view.painted.empty())
            view.colors[c] = repainted(pyramid, scene.levels[c], bounds, scene.seen);
        scene.levels[c].copyTo(bounds.low, scene.seen);
        scene.levels[c].copyTo(bounds.high, scene.seen);
    }
    return scene;
}

Scene sceneIn(const View& view)
{
    Scene scene{view.colors, view.covered, {}};
    for (const Mat1b& color : view.colors)
        scene.bounds.push_back({color & view.covered, color | ~view.covered});
    return scene;
}

} // namespace

void paintOverGhosts(const Pyramid& pyramid, const std::vector<View*>& views)
{
    const int count = static_cast<int>(views.size()), middle = count / 2;
    forEachTask(2, [&](int side) {
        Scene scene = sceneIn(*views[middle]);
        for (int step = side == 0 ? -1 : 1, i = middle + step; i >= 0 && i < count; i += step)
            scene = follow(pyramid, scene, *views[i]);
    });
}

} // namespace cv::epgif::fusion
