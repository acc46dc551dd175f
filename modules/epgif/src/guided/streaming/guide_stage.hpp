#pragma once

#include "guided/streaming/rows.hpp"

namespace cv::epgif::streaming {

/// Calls `step(entering row, leaving row)` to bring column sums to the window around row `y`: from nothing if
/// `fresh`, with no leaving row, and otherwise from the row above.
template <class Step>
void moveWindow(const Plan& plan, int y, bool fresh, const Step& step)
{
    const int radius = plan.radius.height;
    if (!fresh)
        return step(y + radius, std::optional<int>(y - radius - 1));
    for (int row = y - radius; row <= y + radius; ++row)
        if (plan.exists(row, plan.size.height))
            step(row, std::optional<int>());
}

enum class Pass
{
    Statistics,
    Filter
};

/// The moments and the edge strength of one group's guide channels, row after row. It keeps as many rows as
/// the Gaussian needs.
class GuideStage
{
public:
    GuideStage(Tile& tile, const RowReader& reader, int firstChannel, Pass pass);

    /// Moves to row `y`: any row at first, and then the next.
    void advance(int y, const WindowAreas& areas);

    /// A step of column sums with the guide's rows filled in.
    ColumnStep columnStep(int entering, std::optional<int> leaving, void* columns) const;

    const float* pixels(int y, int guide) const { return reader_.row(y, firstChannel_ + guide); }
    const RowRing& psiEdge() const { return tile_.plan.recipe.printedWeighting ? printed_ : edge; }

    void* totals = nullptr;     ///< Of the current row, as in GuideMomentsRow.
    void* factors = nullptr;    ///< Likewise.
    float* variance3 = nullptr; ///< Of the current row, in the pass for statistics.
    RowRing mean, variance, edge;

private:
    Prefetch nextRow() const { return reader_.nextRow(firstChannel_, tile_.plan.guides); }
    void findEdges(int y);

    Tile& tile_;
    const RowReader& reader_;
    int firstChannel_;
    bool fresh_ = true;
    Fold momentFold_, pixelFold_;
    void* columns_ = nullptr; ///< Null if nothing needs the window's moments.
    std::optional<AreaRow> patchAreas_;
    RowRing printed_;
};

} // namespace cv::epgif::streaming
