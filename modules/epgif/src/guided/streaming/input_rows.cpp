// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/streaming/input_rows.hpp"

#include <algorithm>

namespace cv::epgif::streaming {

InputRows::InputRows(Tile& tile, const Part& part, int depth)
    : tile_(tile), part_(part), guide_(tile, tile.plan.task.inputs.guide, tile.guideUnits(),
                                       tile.plan.task.inputs.guidesOf(part.groups), depth)
{
    const Inputs& inputs = tile.plan.task.inputs;
    if (!inputs.selfGuided && !part.sources.empty())
        source_.emplace(tile, inputs.source, tile.sourceUnits(), part.sources, depth);
    if (tile.holes & kMasked)
    {
        mask_.emplace(tile, tile.plan.mask, RowUnits{1, HUGE_VAL}, Range(0, 1), 1);
        maskKnown_ = tile.arena.zeros<float>(tile.width);
    }
    if (tile.holes)
        addWeightRings(tile.plan.recipe.reflected ? depth : std::min(depth, tile.plan.size.height));
}

/// Whether the part's source number `i` has the same pair weights as its first source.
bool InputRows::sharesFirstPairRing(int i) const
{
    return i > 0 && sharesWeights() && !tile_.plan.task.inputs.perChannel;
}

void InputRows::addWeightRings(int depth)
{
    const Plan& plan = tile_.plan;
    const Inputs& inputs = plan.task.inputs;
    const bool guideHoles = tile_.holes & kGuideHoles;
    const bool maskAdds = mask_ && (inputs.guide.valid.empty() || !inputs.source.weights.empty());
    pairWeightsAreGuideKnown_ = guideHoles && !maskAdds && sharesWeights();

    const auto ring = [&] { return RowRing(tile_.arena, depth, tile_.width, true); };
    for (int i = 0; guideHoles && i < part_.groups.size(); ++i)
        guideKnown_.push_back(ring());
    if (mask_)
        maskWeights_ = ring();
    for (int i = 0; i < part_.sources.size(); ++i)
    {
        sourceWeights_.push_back(sharesWeights() ? maskWeights_ : ring());
        if (!guideHoles || pairWeightsAreGuideKnown_)
            pairWeights_.push_back(guideHoles ? guideKnown_[inputs.perChannel ? i : 0] : sourceWeights_[i]);
        else
            pairWeights_.push_back(sharesFirstPairRing(i) ? pairWeights_[0] : ring());
    }
}

void InputRows::weigh(int y)
{
    const Inputs& inputs = tile_.plan.task.inputs;
    const Kernels& kernels = tile_.plan.kernels;
    if (mask_)
        kernels.readMask(mask_->row(y, 0), maskWeights_.claim(y), maskKnown_, tile_.length);
    for (size_t i = 0; i < guideKnown_.size(); ++i)
    {
        const float* prior = mask_ && !inputs.guide.valid.empty() ? maskKnown_ : tile_.inside;
        const Range channels = inputs.guidesOf(part_.groups.start + static_cast<int>(i));
        for (int c = channels.start; c < channels.end; ++c, prior = guideKnown_[i][y])
            guide_.dropHoles(y, c, prior, guideKnown_[i].claim(y));
    }
    // Masked values are zeroed, since NaN times a weight of 0 is still NaN. Bytes need no zeroing.
    const bool dropsValues = source_ && (mask_ || !sharesWeights()) && inputs.source.pixels.depth() != CV_8U;
    for (int i = 0; i < part_.sources.size(); ++i)
    {
        if (dropsValues)
            source_->dropHoles(y, part_.sources.start + i, mask_ ? maskWeights_[y] : tile_.inside,
                               sourceWeights_[i].claim(y));
        if (!guideKnown_.empty() && !pairWeightsAreGuideKnown_ && !sharesFirstPairRing(i))
            kernels.multiply(guideKnown_[inputs.perChannel ? i : 0][y], sourceWeights_[i][y],
                             pairWeights_[i].claim(y), tile_.length);
    }
}

void InputRows::load(int first, int last)
{
    for (next_ = std::max(next_.value_or(first), first); *next_ <= last; ++*next_)
    {
        if (!tile_.plan.exists(*next_, tile_.plan.size.height))
            continue;
        guide_.load(*next_);
        for (std::optional<RowReader>* reader : {&source_, &mask_})
            if (*reader)
                (*reader)->load(*next_);
        if (tile_.holes)
            weigh(*next_);
    }
}

} // namespace cv::epgif::streaming
