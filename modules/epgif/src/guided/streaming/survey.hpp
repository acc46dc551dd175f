// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/plan.hpp"

namespace cv::epgif::streaming {

/// Where the inputs hold Findings, cell by cell, within the reach of one part.
class Survey
{
public:
    static constexpr int kCellWidth = 64, kCellHeight = 8;

    /// Looks at the mask alone, which is quick. A part without source channels is one of the guide alone.
    Survey(const Plan& plan, const Part& part, Size reach);

    /// Looks at the values as well. Integers that cannot exceed the limits
    /// are not read.
    void readValues();

    /// Those of every cell within reach of `area`.
    int findingsNear(const Rect& area) const;

    /// Cuts `area` into rectangles, so that those near any of `findings` are few and small. A strip between
    /// them is left whole only if it is at least `leastGap` across.
    std::vector<Rect> carve(const Rect& area, int findings, Size leastGap) const;

private:
    uchar* cellsAt(int y) { return &cells_[static_cast<size_t>(y / kCellHeight) * grid_.width]; }
    void surveyMask(int findings);
    void surveyValues(const Signal& signal, Range channels, const RowUnits& units, int holes);
    std::vector<Rect> cutAlong(bool rows, const Rect& area, int findings, int leastGap) const;

    const Plan& plan_;
    Part part_;
    Size reach_;
    Rect bounds_; ///< The pixels that the cells cover.
    Size grid_;
    std::vector<uchar> cells_;
};

} // namespace cv::epgif::streaming
