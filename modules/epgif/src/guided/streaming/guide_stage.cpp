// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/streaming/guide_stage.hpp"

#include <cstring>

namespace cv::epgif::streaming {

GuideStage::GuideStage(Tile& tile, const InputRows& rows, int group, const RowRing& weights, GuideUse use)
    : tile_(tile), rows_(rows), group_(group), channels_(tile.plan.task.inputs.guidesOf(group)),
      weights_(weights)
{
    const Plan& plan = tile.plan;
    const bool fits = use == GuideUse::Fit;
    Variant variant = tile.variant();
    variant.pixelWeights = !weights.empty();
    variant.wholeCovariance = fits;
    kernels_ = plan.kernels.select(variant);

    const int kept = fits ? plan.borders.smoothing + 1 : 1,
              count = plan.guides + (fits ? productsOf(plan.guides) : 1);
    if (!weights.empty() && !tile.countsWithPairs())
    {
        weightColumns_ = tile.sums(1);
        weightSums_ = {tile.fold(1), weightColumns_.data, nullptr, tile.newAreas()};
        coverage_ = RowRing(tile.arena, kept, tile.width);
    }
    if (!fits || plan.keepsMoments())
        moments_ = RowRing(tile.arena, kept, static_cast<size_t>(tile.width) * momentsOf(plan.guides, fits));
    row_.limits = tile.limits();
    if (fits && plan.sumsPairs())
        return;
    columns_ = tile.sums(count);
    row_.fold = tile.fold(count);
    row_.columns = columns_.data;
    row_.lambda = plan.lambda;
    if (fits && !plan.selfGuidedGrey)
        row_.totals = tile.sums(plan.guides).data;
    if (fits && plan.fitting == Fitting::SharedGuide)
        row_.factors = tile.sums(productsOf(plan.guides)).data;
    if (fits && plan.fitting == Fitting::General && plan.guides > 1)
        colorFactors_ = tile.arena.zeros<float>(static_cast<size_t>(tile.width) * kColorFactors);
}

/// The input rows at `y`, or rows of zeros if there is no `y`.
WindowRow GuideStage::windowRow(std::optional<int> y, std::optional<int> source) const
{
    WindowRow row{{tile_.zeros, tile_.zeros, tile_.zeros}, tile_.zeros, tile_.zeros};
    for (int i = 0; y && i < channels_.size(); ++i)
        row.guide[i] = rows_.guide(*y, channels_.start + i);
    if (y && source)
        row.source = rows_.source(*y, *source);
    if (y && !weights_.empty())
        row.weight = rows_.rowOf(weights_, *y);
    return row;
}

void GuideStage::moveColumns(void (*step)(const ColumnStep&), const SumRow& columns,
                             std::optional<int> source) const
{
    const Plan& plan = tile_.plan;
    const int radius = plan.radius.height;
    const auto move = [&](int entering, std::optional<int> leaving) {
        step({tile_.length, windowRow(entering, source), windowRow(leaving, source), columns.data,
              row_.nextRow, row_.limits});
    };
    if (!restarts_)
        return move(*y_ + radius, *y_ - radius - 1);
    std::memset(columns.data, 0, columns.bytes);
    for (int row = *y_ - radius; row <= *y_ + radius; ++row)
        if (plan.exists(row, plan.size.height))
            move(row, std::nullopt);
}

void GuideStage::advance(int y, const WindowAreas& full)
{
    // Floating-point running sums gather rounding error. They restart at the first row that each band needs,
    // so the result does not depend on which thread ran the band above.
    restarts_ = y_ != y - 1 || (tile_.sumsDrift() && tile_.plan.startsBand(y + tile_.lead));
    y_ = y;
    row_.nextRow = rows_.nextGuideRow(channels_.start, tile_.plan.hasEdges() ? 0 : channels_.size());
    row_.areas = full;
    if (weightColumns_.data)
    {
        moveColumns(kernels_.stepWeights, weightColumns_, std::nullopt);
        weightSums_.fullReciprocal = full.reciprocal;
        weightSums_.areas.coverage = coverage_.claim(y);
        kernels_.sumWeights(weightSums_);
        row_.areas = weightSums_.areas;
    }
    row_.moments = moments_.empty() ? nullptr : moments_.claim(y);
    if (!columns_.data)
        return;
    moveColumns(kernels_.stepGuide, columns_, std::nullopt);
    (row_.factors ? kernels_.factorGuide : kernels_.guideMoments)(row_);
}

} // namespace cv::epgif::streaming
