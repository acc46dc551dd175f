// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/input_rows.hpp"

namespace cv::epgif::streaming {

/// What a GuideStage is for.
enum class GuideUse
{
    Edges, ///< Only the current row's moments, for the edge strength.
    Fit    ///< Whatever the plan's Fitting needs of it.
};

/// The windows over one group's guide channels, row after row: their areas under some weights, and the
/// guide's moments in them.
class GuideStage
{
public:
    /// `weights` is empty where all are 1.
    GuideStage(Tile& tile, const InputRows& rows, int group, const RowRing& weights, GuideUse use);

    /// Moves to row `y`, which is fastest if it is the next row. `full` holds the row's window areas without
    /// holes.
    void advance(int y, const WindowAreas& full);

    /// Brings `columns` to the current row with the kernel `step`. `source` is the source channel that the
    /// sums involve, if any.
    void moveColumns(void (*step)(const ColumnStep&), const SumRow& columns, std::optional<int> source) const;

    int group() const { return group_; }
    const StageKernels& kernels() const { return kernels_; }

    /// For the current row. totals() and factors() are as in GuideMomentsRow.
    const WindowAreas& areas() const { return row_.areas; }
    const void* totals() const { return row_.totals; }
    const void* factors() const { return row_.factors; }

    /// Room for FitRow::factors, shared by the guide's sources; null unless they need it.
    float* colorFactors() const { return colorFactors_; }

    /// For GuideUse::Fit, these rows stay available for the Gaussian's radius behind the current row.
    float* moments(int y) const { return moments_[y]; }
    const float* coverage(int y) const { return coverage_.empty() ? tile_.inside : coverage_[y]; }

private:
    WindowRow windowRow(std::optional<int> y, std::optional<int> source) const;

    const Tile& tile_;
    const InputRows& rows_;
    int group_;
    Range channels_;
    RowRing weights_;
    StageKernels kernels_;
    std::optional<int> y_;
    bool restarts_ = true; ///< Whether the current row's column sums are rebuilt from zero.
    WeightsRow weightSums_{};
    SumRow weightColumns_;
    SumRow columns_; ///< Null if the SourceStage sums the guide too.
    GuideMomentsRow row_{};
    RowRing moments_, coverage_;
    float* colorFactors_ = nullptr;
};

} // namespace cv::epgif::streaming
