// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/corrections.hpp"

namespace cv::epgif::fusion {

int Corrections::leastTopLevel(const Preset& preset)
{
    return preset.keepsHighlights ? std::max(Headroom::kLevel, TrueHues::kLevel) : 0;
}

Corrections::Corrections(const Preset& preset, PyramidOps pyramid, Size frame, int top, bool opaque)
    : pyramid_(pyramid), top_(top)
{
    if (preset.keepsHighlights)
    {
        headroom_.emplace(pyramid, frame);
        hues_.emplace();
    }
    if (!opaque)
        loneFrames_.emplace(pyramid, frame, top + 1);
    if (preset.reblendsTopLuma)
        topLuma_.emplace(pyramid);
    if (preset.enhancesDetail)
        detail_.emplace(pyramid);
}

void Corrections::gather(const FramePyramids& frame, bool dark)
{
    if (headroom_)
        headroom_->add(frame.image[Headroom::kLevel]);
    if (hues_)
        hues_->add(frame.image[TrueHues::kLevel]);
    if (loneFrames_)
        loneFrames_->add(frame.image[loneFrames_->level()]);
    if (topLuma_)
        topLuma_->add(frame.image[top_], frame.weights[top_], dark);
    if (detail_)
        detail_->add(frame.image[0]);
}

void Corrections::endGathering()
{
    if (headroom_)
        headroom_->endGathering();
}

void Corrections::collapse(int level, const LevelSums& sums, const std::optional<Layer>& above,
                           Range rows) const
{
    if (!headroom_ || !above)
        return sums.collapse(pyramid_, above ? &*above : nullptr, {}, rows);
    const Strip spread = headroom_->spread(level, rows);
    sums.collapse(pyramid_, &*above, Headroom::detailGain(level, spread, rows), rows);
    if (level == 0)
        Headroom::compress(sums.layer, spread, rows);
}

void Corrections::adjust(int level, const Layer& collapsed)
{
    if (topLuma_ && level == top_)
        topLuma_->replaceIn(collapsed);
    if (hues_ && level == TrueHues::kLevel)
    {
        hues_->restore(collapsed);
        hues_.reset(); // Frees its sums before level 0 is allocated.
    }
    if (headroom_ && level > 0)
        headroom_->makeRoom(level, collapsed);
    if (loneFrames_ && level == loneFrames_->level())
        loneFrames_->restore(collapsed);
    if (detail_ && level == 0)
        detail_->enhance(collapsed);
}

} // namespace cv::epgif::fusion
