// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Deghosting. Something that moves between the exposures appears in their fusion several times, half
// transparent.
//
// One frame is the reference. Going outwards from it in brightness, each frame is predicted from its
// neighbour by histogram matching (tone_map.hpp). The prediction is an interval for each pixel, because a
// clipped pixel only bounds the true value. Where a frame lies outside the interval something has moved
// (motion.cpp), and it is painted over with the prediction. Painting, rather than dropping the frame's
// weight, gives what moved the same tones as the rest of the fusion.
//
// The work is done on thumbnails, so that no frame has to be held between the two passes. The method follows
// no single paper; doc/fusion.md lists its limits. In this folder, the "level" of a pixel is a grey level,
// from 0 to 255.

#include "fusion/ghosts/ghosts.hpp"

#include "fusion/constants.hpp"
#include "fusion/ghosts/likeness.hpp"
#include "fusion/ghosts/motion.hpp"
#include "image/channels.hpp"

namespace cv::epgif::fusion {
namespace {

/// What is known of the reference scene, at the exposure of the frame that was handled last.
struct Scene
{
    std::vector<Mat1b> levels;       ///< That frame's channels.
    Mat1f luma;                      ///< And its luma.
    Mat1b known;                     ///< Where that frame shows the scene: it is visible, and nothing moved.
    std::vector<LevelBounds> bounds; ///< Equal to `levels` where known; elsewhere from earlier frames.
};

std::vector<ToneMap> toneMaps(const Scene& scene, const Thumbnail& thumbnail, const Mat1b& shared)
{
    std::vector<ToneMap> maps;
    for (size_t c = 0; c < thumbnail.colors.size(); ++c)
        maps.emplace_back(scene.levels[c], thumbnail.colors[c], shared);
    return maps;
}

/// Repaints one channel outside `known`. The paint is interpolated from the known pixels and clamped to the
/// predicted bounds, so the interpolation shows only where the bounds are wide, as after a clipped neighbour.
/// The known pixels' mismatch with their bounds is interpolated and added too, or the paint would have a
/// seam.
Mat1b repainted(const PyramidOps& pyramid, const Mat1b& levels, const LevelBounds& bounds, const Mat1b& known)
{
    const Mat1f own = floatsOf(levels, CV_32F), coverage = floatsOf(known, CV_32F, 1.0 / 255),
                mismatch(own.size());
    const Range rows(0, own.rows);
    mapRows(
        rows, mismatch, [](float level, float low, float high) { return level - bounded(level, low, high); },
        own, bounds.low, bounds.high);
    pyramid.fillHoles({{own, mismatch}, coverage});
    Mat1b paint(own.size());
    for (int y = 0; y < own.rows; ++y)
        for (int x = 0; x < own.cols; ++x)
            paint(y, x) = saturate_cast<uchar>(bounded(own(y, x), bounds.low(y, x), bounds.high(y, x)) +
                                               mismatch(y, x));
    return paint;
}

/// Paints over what differs from the scene `before`, and returns the scene at this thumbnail's exposure.
Scene deghostNext(const PyramidOps& pyramid, const Scene& before, Thumbnail& thumbnail)
{
    const Mat1f luma = thumbnail.luma();
    // What moved distorts the histograms, and a large object would pass for the scene. So the tone maps are
    // first fitted where the two frames have the same detail, and then on all that those maps find still.
    const Mat1b both = before.known & thumbnail.covered,
                alike = DetailLikeness(before.luma, luma).correlation() > kSameDetail;
    const Mat1b suspect =
        movedIn(pyramid, thumbnail, before.bounds, toneMaps(before, thumbnail, both & alike));
    const std::vector<ToneMap> maps = toneMaps(before, thumbnail, both & ~suspect);
    const Mat1b moved = movedIn(pyramid, thumbnail, before.bounds, maps);

    if (countNonZero(moved) > 0)
        thumbnail.painted = moved;

    Scene scene{thumbnail.colors, luma, thumbnail.covered & ~moved, {}};
    for (size_t c = 0; c < maps.size(); ++c)
    {
        const LevelBounds& bounds = scene.bounds.emplace_back(maps[c](before.bounds[c]));
        if (!thumbnail.painted.empty())
            thumbnail.colors[c] = repainted(pyramid, scene.levels[c], bounds, scene.known);
        scene.levels[c].copyTo(bounds.low, scene.known);
        scene.levels[c].copyTo(bounds.high, scene.known);
    }
    return scene;
}

/// The scene as the reference shows it. A transparent pixel may have any level.
Scene sceneIn(const Thumbnail& thumbnail)
{
    Scene scene{thumbnail.colors, thumbnail.luma(), thumbnail.covered, {}};
    for (const Mat1b& color : thumbnail.colors)
        scene.bounds.push_back({color & thumbnail.covered, color | ~thumbnail.covered});
    return scene;
}

} // namespace

void paintOverGhosts(const PyramidOps& pyramid, const std::vector<Thumbnail*>& thumbnails, int reference)
{
    const int count = static_cast<int>(thumbnails.size());
    forEachTask(2, [&](int side) {
        Scene scene = sceneIn(*thumbnails[reference]);
        for (int step = side == 0 ? -1 : 1, i = reference + step; i >= 0 && i < count; i += step)
            scene = deghostNext(pyramid, scene, *thumbnails[i]);
    });
}

} // namespace cv::epgif::fusion
