// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/streaming/fill_stage.hpp"

#include <cfloat>

namespace cv::epgif::streaming {
namespace {

const float* lowestRow(Tile& tile)
{
    auto* row = tile.arena.shiftable<float>(2 * static_cast<size_t>(tile.width));
    std::fill_n(row, 2 * tile.width, -FLT_MAX);
    return row;
}

} // namespace

FillStage::FillStage(Tile& tile, const InputRows& rows, int channel)
    : tile_(tile), rows_(rows), channel_(channel), next_(tile.own.y - tile.plan.borders.fills.height),
      columns_(tile, tile.plan.borders.fills.height, 2, tile.plan.kernels.maximumTails, lowestRow(tile))
{
    row_.fold = tile.fold(2);
    row_.fold.radius = tile.plan.borders.fills.width;
    row_.columns = columns_.heads();
    row_.scratch = tile.arena.zeros<float>((2 * static_cast<size_t>(row_.fold.radius) + 1) * 2 * tile.lanes);
}

void FillStage::advance(int y)
{
    const Plan& plan = tile_.plan;
    for (; next_ <= y + plan.borders.fills.height; ++next_)
        plan.kernels.emitExtremes(rows_.source(next_, channel_),
                                  rows_.rowOf(rows_.sourceWeights(channel_), next_), tile_.length,
                                  columns_.nextSlots());
}

void FillStage::apply(int y, float* result)
{
    row_.tails = columns_.tails();
    row_.weight = rows_.sourceWeights(channel_)[y];
    row_.result = result;
    tile_.plan.kernels.boundFills(row_);
}

} // namespace cv::epgif::streaming
