// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/plan.hpp"

namespace cv::epgif::streaming {

/// A coarse map of the holes and huge values (Findings) within the reach of one part, with a byte for each
/// cell of pixels.
class Survey
{
public:
    static constexpr int kCellWidth = 64, kCellHeight = 8;

    /// Scans only the mask, which is fast. For a part without source channels, only the guide's mask counts.
    Survey(const Plan& plan, const Part& part, Size reach);

    /// Scans the values as well. Images whose type can hold neither a hole nor a huge value are skipped.
    void readValues();

    /// The Findings of all the cells within reach of `area`.
    int findingsNear(const Rect& area) const;

    /// Cuts `area` into rectangles, so that those near any of `findings` are few and small. A clean strip
    /// becomes a rectangle of its own only if it is at least `leastGap` across.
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
