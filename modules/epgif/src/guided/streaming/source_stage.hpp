// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/guide_stage.hpp"

namespace cv::epgif::streaming {

/// The moments of one source channel with its guide, and the coefficients of each window, row after row.
class SourceStage
{
public:
    /// `isFirst` marks the first source of `guide`, which does the work that all its sources share.
    SourceStage(Tile& tile, const InputRows& rows, const GuideStage& guide, int channel, bool isFirst);

    /// Call after GuideStage::advance() for the same row.
    void advance(int y);

    /// Writes the coefficients of row `y`, which trails advance() by the Gaussian's radius. `constraints` are
    /// those of ConstraintStage, if the filter has an edge model.
    void fit(int y, const float* constraints, const BlockSlots& slots);

    int group() const { return guide_.group(); }

private:
    const Plan& plan_;
    const InputRows& rows_;
    const GuideStage& guide_;
    int channel_;
    bool isFirst_;
    void (*step_)(const ColumnStep&) = nullptr; ///< Null if the source has no sums of its own.
    SumRow columns_;
    SourceMomentsRow row_{};
    FitRow fit_{};
    RowRing moments_;
};

} // namespace cv::epgif::streaming
