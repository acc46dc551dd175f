// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/frame_pyramids.hpp"
#include "fusion/headroom.hpp"
#include "fusion/hues.hpp"
#include "fusion/level_sums.hpp"
#include "fusion/lone_frames.hpp"
#include "fusion/published/li2017.hpp"
#include "fusion/published/wang2019.hpp"

#include <optional>

namespace cv::epgif::fusion {

/// The optional steps beyond a weighted blend. Each gathers something from every frame, and then changes the
/// result while its pyramid is collapsed. A new step needs a member here, and a line in each of the
/// constructor, gather() and adjust().
class Corrections
{
public:
    /// The pyramid must reach this level even for a tiny frame, because some step works on it.
    static int leastTopLevel(const Preset& preset);

    /// `opaque` says that no frame has a transparent pixel.
    Corrections(const Preset& preset, PyramidOps pyramid, Size frame, int top, bool opaque);

    void gather(const FramePyramids& frame, bool dark);
    void endGathering();

    /// LevelSums::collapse(), with the steps that can work on a band of rows. `above` is empty at the top.
    void collapse(int level, const LevelSums& sums, const std::optional<Layer>& above, Range rows) const;

    /// The steps that need a whole collapsed level.
    void adjust(int level, const Layer& collapsed);

private:
    PyramidOps pyramid_;
    int top_;
    std::optional<Headroom> headroom_;
    std::optional<TrueHues> hues_;
    std::optional<LoneFrames> loneFrames_;
    std::optional<TopLuma> topLuma_;
    std::optional<DetailStage> detail_;
};

} // namespace cv::epgif::fusion
