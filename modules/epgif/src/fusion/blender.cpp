// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/blender.hpp"

#include "image/filtered_by.hpp"

#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// Added to smoothed weights, so that they cannot all be zero.
constexpr float kLeastWeight = 1e-12f;
/// The weight where a frame is transparent. It decides only where all are, whose neighbours need some value.
constexpr float kAbsentWeight = 1e-20f;
/// How far beyond the seam of a panorama a filter is shown. The presets' own look less than half as far.
constexpr int kFilterReach = 32;

Layer wholeOf(const LayerRows& rowsOf, Size size)
{
    Layer whole = layerLike(rowsOf({0, 1}), size, {0, size.height});
    forEachBand(size.height, kBandHeight, [&](Range rows) {
        const Layer band = rowsOf(rows);
        for (size_t c = 0; c < band.colors.size(); ++c)
            band.colors[c].rows(rows).copyTo(whole.colors[c].rows(rows));
        if (!band.coverage.empty())
            band.coverage.rows(rows).copyTo(whole.coverage.rows(rows));
    });
    return whole;
}

} // namespace

Blender::Blender(Preset preset, Pyramid pyramid, Canvas canvas, Frames frames, Mat1f total)
    : preset_(std::move(preset)), pyramid_(pyramid), canvas_(std::move(canvas)), total_(std::move(total)),
      topLuma_(pyramid), detail_(pyramid)
{
    const Size size = canvas_.size();
    top_ = std::max(std::ilogb(std::min(size.width, size.height)) - preset_.levelsDropped - 1,
                    preset_.keepsHighlights ? std::max(Headroom::kLevel, TrueHues::kLevel) : 0);
    smoothsFinest_ = preset_.weights.level == 0 && (preset_.filter || preset_.anchoredLines);
    // Then the weights of level 0 are those of the survey: they need no total of their own, and no more of
    // the frame than a band.
    const bool plain = frames.opaque && frames.asSurveyed && !smoothsFinest_ && top_ > 0;
    defersFinest_ = plain && frames.stay;
    if (preset_.keepsHighlights)
        headroom_.emplace(pyramid, size);
    if (!frames.opaque)
        loneFrames_.emplace(pyramid, size, top_ + 1);
    sums_.resize(top_ + 1);
    for (int level = 1; level <= top_; ++level)
        sums_[level] = Sums::zeros(sizeAtLevel(size, level), canvas_.colors());
    if (!defersFinest_)
    {
        sums_[0] = {canvas_.planes(), plain ? Mat1f() : Mat1f(newPlane(size).setTo(0))};
        canvas_.clear({0, size.height});
    }
}

/// Level 0 is left empty, or grey for a filter to be guided by, unless it is the only one.
std::vector<Layer> Blender::levelsOf(const Ingredient& frame, const Layer& second) const
{
    if (top_ == 0)
        return {wholeOf(frame.rows, canvas_.size())};
    std::vector<Layer> levels = pyramid_.levelsFrom(second, top_);
    const auto grey = [&](Range rows) { return frame.rows(rows).asGrey(); };
    levels.insert(levels.begin(), smoothsFinest_ ? wholeOf(grey, canvas_.size()) : Layer());
    return levels;
}

/// The frame's share of the stack's weight, at each level. At level 0 it is kept only if it is to be
/// smoothed.
std::vector<Mat1f> Blender::weightsOf(const Ingredient& frame, const Layer& second) const
{
    const int measured = preset_.weights.level;
    const LayerRows shares = [&](Range rows) {
        // A frame that was mended since the survey may weigh more than all did then.
        const auto share = [](float own, float all) { return own / ((own > all ? own : all) + FLT_MIN); };
        const Strip own =
            frame.weigher.rows(measured == 0 ? frame.rows(widened(rows, 1, total_.rows)) : second, rows);
        return Layer{{mapped(rows, share, own, total_)}};
    };
    const int first = smoothsFinest_ || top_ == 0 ? 0 : 1;
    std::vector<Mat1f> weights(top_ + 1);
    weights[first] =
        (first == measured ? wholeOf(shares, total_.size()) : pyramid_.reduced(total_.size(), shares))
            .wholeLuma();
    if (top_ == 0)
        return weights;
    // Averaged over what the frame covers, so that a sliver of a hole hardly tips the coarse levels.
    const Layer covered{{pyramid_.reduced(weights[first], 1 - first)}, second.coverage};
    const std::vector<Layer> levels = pyramid_.levelsFrom(covered, top_);
    std::transform(levels.begin(), levels.end(), weights.begin() + 1, std::mem_fn(&Layer::wholeLuma));
    return weights;
}

void Blender::smooth(std::vector<Mat1f>& weights, const std::vector<Layer>& levels) const
{
    if (preset_.anchoredLines)
        smoothByAnchoredLines(pyramid_, levels, weights);
    for (int level = 0; level <= top_; ++level)
    {
        Mat1f& plane = weights[level];
        if (plane.empty())
            continue;
        if (preset_.filter)
        {
            const Mat guide = levels[level].wholeLuma();
            plane = Pyramid::cropped(filteredBy(*preset_.filter, pyramid_.padded(guide, kFilterReach),
                                                pyramid_.padded(plane, kFilterReach), CV_32F),
                                     plane.cols);
        }
        const float lowest = preset_.clampsWeights ? 0 : -INFINITY;
        if (preset_.filter || preset_.anchoredLines)
            mapPlane(
                plane, [lowest](float weight) { return bounded(weight, lowest, INFINITY) + kLeastWeight; },
                plane);
        if (level == 0)
            weighByCoverage(plane, levels[0]);
        // A sample that is half covered counts in full, or slivers would tip the coarse levels.
        if (!levels[level].coverage.empty())
            mapPlane(
                plane,
                [](float weight, float share) { return weight * bounded(2 * share, 0, 1) + kAbsentWeight; },
                plane, levels[level].coverage);
    }
}

/// `second` is the frame's level 1, and `weights` are those of level 0. It makes what it needs of either if
/// that is missing, and returns the weights as they were measured.
Strip Blender::addFinest(const Ingredient& frame, const Layer* second, const Mat1f& weights, const Sums& sums,
                         Range rows) const
{
    const Size size = canvas_.size();
    const Range above = rowsAbove(rows, size.height), around = widened(above, 1, halved(size).height);
    const Layer fine = frame.rows(second ? widened(rows, 1, size.height) : rowsBelow(around, size.height));
    const Layer coarse = second ? *second : pyramid_.reduced(fine, around);
    const int level = preset_.weights.level;
    Strip measured = weights;
    if (measured.empty())
        measured = level == 0 ? frame.weigher.rows(fine, rows) : frame.weigher.rows(coarse, above);
    const Strip own = pyramid_.expanded(measured, size, rows, level);
    if (level > 0)
        weighByCoverage(own, fine);
    sums.add(pyramid_, fine, top_ > 0 ? &coarse : nullptr, own, rows);
    canvas_.cover(fine.coverage, rows);
    return measured;
}

void Blender::add(const Ingredient& frame)
{
    const Layer second = pyramid_.reduced(canvas_.size(), frame.rows);
    std::vector<Mat1f> weights = weightsOf(frame, second);
    const std::vector<Layer> levels = levelsOf(frame, second);
    smooth(weights, levels);

    if (!defersFinest_)
        forEachBand(canvas_.size().height, kBandHeight,
                    [&](Range rows) { addFinest(frame, &second, weights[0], sums_[0], rows); });
    for (int level = 1; level <= top_; ++level)
        forEachBand(weights[level].rows, kBandHeight, [&](Range rows) {
            sums_[level].add(pyramid_, levels[level], level < top_ ? &levels[level + 1] : nullptr,
                             weights[level], rows);
        });
    if (headroom_)
    {
        headroom_->add(levels[Headroom::kLevel]);
        hues_.add(levels[TrueHues::kLevel]);
    }
    if (loneFrames_)
        loneFrames_->add(levels[loneFrames_->level()]);
    if (preset_.brightensTop)
        topLuma_.add(levels[top_], weights[top_], frame.dark);
    if (preset_.enhancesDetail)
        detail_.add(levels[0]);
}

void Blender::collapseRows(int level, const Sums& sums, Range rows) const
{
    const bool fits = headroom_ && level < top_;
    const Strip leeway = fits ? headroom_->leeway(level, rows) : Strip();
    sums.collapse(pyramid_, level < top_ ? &sums_[level + 1].layer : nullptr,
                  fits ? Headroom::detailGain(level, leeway, rows) : Strip(), rows);
    if (fits && level == 0)
        Headroom::fit(sums.layer, leeway, rows);
}

/// The steps that need all of a collapsed level.
void Blender::adjust(int level) const
{
    const Layer& collapsed = sums_[level].layer;
    if (preset_.brightensTop && level == top_)
        topLuma_.replaceIn(collapsed);
    if (headroom_ && level == TrueHues::kLevel)
        hues_.restore(collapsed);
    if (headroom_ && level > 0)
        headroom_->makeRoom(level, collapsed);
    if (loneFrames_ && level == loneFrames_->level())
        loneFrames_->restore(collapsed);
    if (preset_.enhancesDetail && level == 0)
        detail_.enhance(collapsed);
}

/// Level 0 of a plain stack, whose total is that of the survey.
void Blender::collapseFinest(const std::vector<Ingredient>& deferred, Range rows) const
{
    Strip total = total_;
    if (defersFinest_)
        canvas_.clear(rows);
    for (const Ingredient& frame : deferred)
    {
        const Strip weights = addFinest(frame, nullptr, {}, sums_[0], rows);
        total = total.empty() ? weights : mapped(weights.range(), std::plus(), total, weights);
    }
    collapseRows(0, {sums_[0].layer, pyramid_.expanded(total, canvas_.size(), rows, preset_.weights.level)},
                 rows);
}

Mat Blender::finish(const std::vector<Ingredient>& deferred)
{
    const bool plain = sums_[0].total.empty();
    if (defersFinest_ || !plain)
        total_.release();
    if (headroom_)
        headroom_->settle();
    for (int level = top_; level >= (plain ? 1 : 0); --level)
    {
        forEachBand(sums_[level].total.height, kBandHeight,
                    [&](Range rows) { collapseRows(level, sums_[level], rows); });
        sums_.resize(level + 1);
        sums_[level].total = {};
        adjust(level);
    }
    hues_ = {};
    sums_[0].layer = canvas_.planes();
    forEachBand(canvas_.size().height, kBandHeight, [&](Range rows) {
        if (plain)
            collapseFinest(deferred, rows);
        canvas_.finish(rows);
    });
    return canvas_.image();
}

} // namespace cv::epgif::fusion
