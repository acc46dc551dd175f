// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/stack.hpp"

#include "fusion/ghosts/ghosts.hpp"
#include "image/output.hpp"

#include <map>
#include <utility>

namespace cv::epgif::fusion {

Frame Stack::accept(const Mat& image, size_t index) const
{
    shape_.check(image, index);
    return {image, index, settings_.encoding};
}

bool Stack::isAmongDarkest(const Exposure& exposure) const
{
    size_t count = 0, darker = 0;
    for (const Exposure& other : exposures_)
    {
        count += counts(other);
        darker += counts(other) && other.tones.meanLuma < exposure.tones.meanLuma;
    }
    return darker + 1 < (count + 1) / 2;
}

void Stack::survey(const Mat& image)
{
    if (blender_)
        EPGIF_REFUSE("survey() came after blend(); finish() or clear() the stack first");
    const Frame frame = accept(image, exposures_.size());
    const WeightRule& rule = settings_.preset.weights;
    const Tones tones = frame.measure();
    const Exposure exposure{
        tones, Weigher(frame, tones.meanLuma, rule, pyramid_), frame.isOpaque(), frame.isBlank(),
        settings_.deghosts ? View::of(pyramid_, frame.size(), [&](Range rows) { return frame.rows(rows); })
                           : View()};
    shape_.add(image);
    if (empty() || (allBlank_ && !exposure.blank))
        total_ = newPlane(sizeAtLevel(shape_.size, rule.level)).setTo(0);
    allBlank_ = allBlank_ && exposure.blank;
    exposures_.push_back(exposure);
    if (!counts(exposure))
        return;
    forEachBand(total_.rows, kBandHeight, [&](Range rows) {
        const Range around = widened(rows, 1, total_.rows);
        const Layer measured =
            rule.level == 0 ? frame.rows(around)
                            : pyramid_.reduced(frame.rows(rowsBelow(around, shape_.size.height)), around);
        mapRows(rows, total_, std::plus(), Strip(total_), exposure.weigher.rows(measured, rows));
    });
}

/// Returns whether there were any.
bool Stack::removeGhosts()
{
    std::multimap<double, View*> byBrightness;
    for (Exposure& exposure : exposures_)
        if (counts(exposure))
            byBrightness.emplace(exposure.tones.meanLuma, &exposure.view);
    std::vector<View*> views;
    for (const auto& entry : byBrightness)
        views.push_back(entry.second);
    paintOverGhosts(pyramid_, views);
    return std::any_of(views.begin(), views.end(), [](const View* view) { return !view->painted.empty(); });
}

void Stack::beginBlending(bool framesStay)
{
    double greatest = 0;
    bool opaque = true;
    for (const Exposure& exposure : exposures_)
    {
        greatest = std::max(greatest, counts(exposure) ? exposure.tones.greatest : 0);
        opaque = opaque && exposure.opaque;
    }
    requireFullDepth(greatest, CV_MAT_DEPTH(shape_.type), settings_.encoding);
    const bool mends = settings_.deghosts && removeGhosts();
    blender_ = std::make_unique<Blender>(
        settings_.preset, pyramid_,
        Canvas(shape_.size, CV_MAT_CN(shape_.type), settings_.encoding.linear, allBlank_),
        Blender::Frames{opaque, !mends, framesStay}, std::exchange(total_, {}));
}

Ingredient Stack::ingredientOf(const Frame& frame, const Exposure& exposure) const
{
    const auto mended = [frame, view = exposure.view, pyramid = pyramid_](Range rows) {
        return view.mended(pyramid, frame.rows(rows));
    };
    return {mended, exposure.weigher, isAmongDarkest(exposure)};
}

void Stack::blend(const Mat& image)
{
    if (blended_ == exposures_.size())
        EPGIF_REFUSE("blend() got frame %zu, but survey() saw only %zu", blended_, exposures_.size());
    const Frame frame = accept(image, blended_);
    const Exposure& exposure = exposures_[blended_];
    if (frame.measure().meanLuma != exposure.tones.meanLuma || frame.isOpaque() != exposure.opaque ||
        frame.isBlank() != exposure.blank)
        EPGIF_REFUSE("frame %zu is not the one that survey() saw; both passes need the same order", blended_);
    if (!blender_)
        beginBlending(false);
    if (counts(exposure))
        blender_->add(ingredientOf(frame, exposure));
    ++blended_;
}

void Stack::complete(const std::vector<Ingredient>& deferred, OutputArray dst)
{
    requireRoom(dst, shape_.size, CV_32FC(CV_MAT_CN(shape_.type)));
    // The collapse cannot be repeated, so the stack is spent even if it fails.
    const std::unique_ptr<Blender> blender = std::move(blender_);
    exposures_.clear();
    deliver(blender->finish(deferred), dst);
}

void Stack::finish(OutputArray dst)
{
    if (blended_ == 0 || blended_ < exposures_.size())
        EPGIF_REFUSE(
            "finish() came after %zu of %zu surveyed frames were blended; it needs all, and at least one",
            blended_, exposures_.size());
    complete({}, dst);
}

void Stack::fuse(const std::vector<Mat>& images, OutputArray dst)
{
    for (const Mat& image : images)
        survey(image);
    beginBlending(true);
    std::vector<Ingredient> deferred;
    for (size_t i = 0; i < images.size(); ++i)
    {
        if (!counts(exposures_[i]))
            continue;
        Ingredient ingredient = ingredientOf(accept(images[i], i), exposures_[i]);
        blender_->add(ingredient);
        if (blender_->defersFinest())
            deferred.push_back(std::move(ingredient));
    }
    complete(deferred, dst);
}

} // namespace cv::epgif::fusion
