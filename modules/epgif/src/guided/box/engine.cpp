// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/engine.hpp"

#include "core/parallel.hpp"
#include "guided/box/algorithm1.hpp"
#include "guided/box/anisotropic.hpp"
#include "guided/box/color_guide.hpp"

namespace cv::epgif::box {
namespace {

/// The most planes that a filter holds at once: colour EPGIF with holes.
constexpr size_t kMostPlanes = 64;

/// The wanted side of a tile, in pixels. Small tiles stay in cache, but spend a larger share of their time on
/// the margin, which is dearest for SKWGIF.
int tileSide(const Recipe& recipe)
{
    if (recipe.averaging == Averaging::Box)
        return std::max(200, 4 * reachOf(recipe));
    return std::max(recipe.averaging == Averaging::Steered ? 256 : 160, 8 * reachOf(recipe));
}

std::vector<Part> inTiles(const std::vector<Part>& parts, int side)
{
    std::vector<Part> tiles;
    for (const Part& part : parts)
        for (const Rect& tile : tilesOf(part.area, {side, side}))
            tiles.push_back(part.at(tile));
    return tiles;
}

void filterCrop(const Crop& crop, const Destination& destination, const RowKernels& kernels)
{
    const Task& task = crop.task;
    const CropWriter writer(crop, destination);
    if (task.recipe.averaging == Averaging::Steered)
        skwgif(task, crop.own, kernels, writer);
    else if (task.recipe.averaging == Averaging::Flatness)
        anisgf(task, writer);
    else if (task.inputs.guidesOf(0).size() > 1)
        fitColorGuide(task, writer);
    else
        for (int group = 0; group < task.inputs.groups(); ++group)
            algorithm1(task, group, writer);
}

} // namespace

void sumGuide(const Task& task, const std::vector<Part>& parts, const Statistics& guesses,
              std::vector<GuideSums>& sums)
{
    const std::vector<Part> tiles = inTiles(parts, tileSide(task.recipe));
    std::vector<std::vector<GuideSums>> shares(tiles.size());
    forEachTask(static_cast<int>(tiles.size()), [&](int i) {
        const Crop crop(task, tiles[i], std::max(task.recipe.radius, 1));
        for (int k = 0; k < tiles[i].groups.size(); ++k)
            shares[i].push_back(
                task.recipe.averaging == Averaging::Flatness
                    ? sumRoughness(crop.task, k, crop.own)
                    : sumEdges(crop.task, k, crop.own, guesses[tiles[i].groups.start + k].sigmaBars));
    });
    addInOrder(tiles, shares, sums);
}

void run(const Task& task, const std::vector<Part>& parts, const Destination& destination,
         const RowKernels& kernels)
{
    const std::vector<Part> tiles = inTiles(parts, tileSide(task.recipe));
    const auto filterTile = [&](int i) {
        filterCrop(Crop(task, tiles[i], reachOf(task.recipe)), destination, kernels);
    };
    const int count = static_cast<int>(tiles.size());
    if (!fitsInMemory([&] { forEachTask(count, filterTile); }))
        for (int i = 0; i < count; ++i)
            filterTile(i);
}

size_t enoughMemory(const Task& task)
{
    // tilesOf() leaves up to one and a half times the wanted side.
    const int side = tileSide(task.recipe) * 3 / 2 + 2 * reachOf(task.recipe);
    const Size size = task.inputs.size();
    const size_t bytesPerPixel = kMostPlanes * sizeof(double) + task.inputs.guide.pixels.elemSize() +
                                 task.inputs.source.pixels.elemSize();
    return bytesPerPixel * std::min(side, size.width) * std::min(side, size.height);
}

} // namespace cv::epgif::box
