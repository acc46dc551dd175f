// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/engine.hpp"

#include "core/workers.hpp"
#include "guided/box/algorithm1.hpp"
#include "guided/box/anisotropic.hpp"
#include "guided/box/color_guide.hpp"

#include <numeric>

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

/// Calls use(index, crop) for each tile, on all threads. A thread hands the planes of one crop on to the
/// next, since faulting in new ones would take half of the time. So the largest crops come first.
template <class Use>
void forEachCrop(const Task& task, const std::vector<Part>& tiles, int margin, const Use& use)
{
    const auto areaOf = [&](size_t i) {
        return grown(tiles[i].area, {margin, margin}, task.inputs.size()).area();
    };
    std::vector<size_t> order(tiles.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return areaOf(a) > areaOf(b); });
    WorkersWith<PlanePool>(tiles.size()).run([&](size_t next, PlanePool& pool) {
        const PlanePool::Scope scope(pool);
        use(order[next], Crop(task, tiles[order[next]], margin));
    });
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
    forEachCrop(task, tiles, std::max(task.recipe.radius, 1), [&](size_t i, const Crop& crop) {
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
    const int margin = reachOf(task.recipe);
    const auto filter = [&](size_t /*index*/, const Crop& crop) { filterCrop(crop, destination, kernels); };
    if (!fitsInMemory([&] { forEachCrop(task, tiles, margin, filter); }))
        for (const Part& tile : tiles)
            filterCrop(Crop(task, tile, margin), destination, kernels);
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
