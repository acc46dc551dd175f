// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/statistics.hpp"
#include "guided/streaming/kernels.hpp"

#include <optional>

namespace cv::epgif::streaming {

struct Plan;

/// Cheaper arithmetic for data that stays within known limits. Its coefficients are then bounded, so they can
/// be held as ints (Layout::Fixed), whose running sums are exact and need no blocks. If lambda dwarfs the
/// rounding error, moments need no doubles either: plain GIF sums them in floats. With holes, and in the
/// other filters, they are quantised (kernels/quantised.hpp). The limits are guessed from a sample, and a
/// tile that exceeds them is filtered again without fixed point.
struct FixedPoint
{
    double guideLimit, sourceLimit;    ///< As RowUnits::limit.
    std::optional<FixedScales> scales; ///< Empty if the coefficients stay floats after all.
    Arithmetic arithmetic;
    /// Whether running sums of floats gather rounding error. Those of bytes in a small window do not.
    bool drifts;
};

/// For tiles without holes. Empty if fixed point would be too coarse, or if the sample of the data already
/// exceeds the limits.
std::optional<FixedPoint> chooseFixedPoint(const Plan& plan);

/// For tiles with holes, within the limits of Plan::fixedPoint. Only plain GIF has it, where each source
/// channel has a grey guide of its own.
std::optional<FixedPoint> chooseFixedPointWithHoles(const Plan& plan);

/// Whether the statistics of `groups` may be summed in Plan::fixedPoint too, going by a guess of them.
bool suitsStatistics(const Plan& plan, Range groups, const Statistics& guesses);

} // namespace cv::epgif::streaming
