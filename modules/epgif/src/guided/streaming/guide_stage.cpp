#include "guided/streaming/guide_stage.hpp"

namespace cv::epgif::streaming {

GuideStage::GuideStage(Tile& tile, const RowReader& reader, int firstChannel, Pass pass)
    : tile_(tile), reader_(reader), firstChannel_(firstChannel), pixelFold_(tile.fold(1))
{
    const Plan& plan = tile.plan;
    const bool filtering = pass == Pass::Filter;
    if (filtering && plan.fitting == Fitting::GreyPair)
        return; // The source's stage sums both.
    const int products = plan.guides * (plan.guides + 1) / 2, lag = filtering ? plan.borders.smoothing : 0;
    if (filtering || plan.recipe.edges != EdgeModel::Variance)
    {
        momentFold_ = tile.fold(plan.guides + products);
        columns_ = tile.sums(plan.guides + products);
    }
    if (filtering && (plan.fitting == Fitting::SharedGuide || !plan.task.inputs.selfGuided))
        totals = tile.sums(plan.guides);
    if (plan.fitting == Fitting::SharedGuide)
        factors = tile.sums(products);
    mean = RowRing(tile.arena, lag + 1, tile.width);
    variance = RowRing(tile.arena, lag + 1, tile.width);
    if (!plan.hasEdges())
        return;
    edge = RowRing(tile.arena, 2 * lag + 1, tile.width);
    if (plan.recipe.printedWeighting)
        printed_ = RowRing(tile.arena, 2 * lag + 1, tile.width);
    if (!filtering)
        variance3 = tile.arena.zeros<float>(tile.width);
    patchAreas_.emplace(tile, Size(1, 1));
}

ColumnStep GuideStage::columnStep(int entering, std::optional<int> leaving, void* columns) const
{
    ColumnStep step{tile_.length, {}, {}, nullptr, nullptr, columns, nextRow()};
    for (int i = 0; i < tile_.plan.guides; ++i)
    {
        step.guideIn[i] = pixels(entering, i);
        step.guideOut[i] = leaving ? pixels(*leaving, i) : tile_.zeros;
    }
    return step;
}

void GuideStage::advance(int y, const WindowAreas& areas)
{
    const Plan& plan = tile_.plan;
    if (columns_)
    {
        moveWindow(plan, y, fresh_, [&](int entering, std::optional<int> leaving) {
            plan.moments().stepGuide(columnStep(entering, leaving, columns_));
        });
        (plan.fitting == Fitting::SharedGuide ? plan.moments().factorGuide : plan.greyMoments().guideMoments)(
            {momentFold_, nextRow(), areas, columns_, plan.lambda, totals, factors, mean[y], variance[y]});
    }
    fresh_ = false;
    if (plan.hasEdges())
        findEdges(y);
}

void GuideStage::findEdges(int y)
{
    const Plan& plan = tile_.plan;
    const bool bytes = plan.task.inputs.guide.pixels.depth() == CV_8U;
    const auto neighbour = [&](int row) {
        return pixels(bytes || plan.exists(row, plan.size.height) ? row : y, 0);
    };
    const WindowAreas areas = patchAreas_->at(y);
    plan.kernels.findEdges[plan.edgeModel()][bytes](
        {pixelFold_, neighbour(y - 1), pixels(y, 0), neighbour(y + 1),
         static_cast<float>(patchAreas_->height()), tile_.inside, areas.count, areas.reciprocal, mean[y],
         variance[y], edge[y], plan.recipe.printedWeighting ? printed_[y] : nullptr, variance3});
    // Where the two windows coincide, any difference between their means is rounding.
    if (plan.recipe.edges == EdgeModel::Perceptual && plan.radius.width <= 1 && plan.radius.height <= 1)
        std::fill_n(edge[y], tile_.width, 0.f);
}

} // namespace cv::epgif::streaming
