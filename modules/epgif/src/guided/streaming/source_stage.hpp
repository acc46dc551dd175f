#pragma once

#include "guided/streaming/guide_stage.hpp"

namespace cv::epgif::streaming {

/// The moments of one source channel with its guide, and the coefficients of each window, row after row.
class SourceStage
{
public:
    SourceStage(Tile& tile, const GuideStage& guide, const RowReader& reader, int channel);

    /// Follows GuideStage::advance().
    void advance(int y, const WindowAreas& areas);

    /// Writes the coefficients of row `y`, which trails advance() by the Gaussian's radius. `constraints` are
    /// those of ConstraintStage, if the filter has an edge model.
    void fit(int y, const float* constraints, const CoefficientSlots& slots);

    const GuideStage& guide() const { return guide_; }

private:
    const Tile& tile_;
    const GuideStage& guide_;
    const RowReader& reader_;
    int channel_;
    bool fresh_ = true;
    void (*step_)(const ColumnStep&) = nullptr; ///< Null if the source has no sums of its own.
    void* columns_ = nullptr;
    SourceMomentsRow current_{};
    FitRow fit_{};
    RowRing mean_, covariance_, variance_;
};

} // namespace cv::epgif::streaming
