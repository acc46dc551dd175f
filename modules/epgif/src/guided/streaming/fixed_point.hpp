// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/statistics.hpp"
#include "guided/streaming/kernels.hpp"

#include <optional>

namespace cv::epgif::streaming {

struct Plan;

/// Cheaper arithmetic for data that stays within known limits. Its coefficients are then
/// bounded, so they can be held as ints (Layout::Fixed), whose running sums are exact and need no blocks.
/// Moments that would need doubles are summed in floats (plain GIF) or quantised (the other filters), if
/// lambda dwarfs their rounding error. The limits are guessed
/// from a sample, and a tile that exceeds them is filtered again without fixed point.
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

/// For tiles with holes, within the limits of Plan::fixedPoint. Only plain GIF with a grey guide has it:
/// holes would cost that filter the most.
std::optional<FixedPoint> chooseFixedPointWithHoles(const Plan& plan);

/// Whether the statistics of `groups` may be summed in Plan::fixedPoint too, going by a guess of them.
bool suitsStatistics(const Plan& plan, Range groups, const Statistics& guesses);

} // namespace cv::epgif::streaming
