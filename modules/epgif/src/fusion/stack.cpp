// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/stack.hpp"

#include "fusion/ghosts/ghosts.hpp"
#include "image/output.hpp"

#include <utility>

namespace cv::epgif::fusion {

std::pair<Frame, FrameStatistics> Stack::accept(const Mat& image, size_t index)
{
    shape_.check(image, index);
    Frame frame(image, index, options_.encoding);
    try
    {
        return {frame, frame.measure()};
    }
    catch (const Exception& error)
    {
        if (!frame.alphaSummary().blank || error.code == Error::StsNoMem)
            throw;
        refusalOfBlank_ = std::current_exception();
    }
    frame = Frame(Mat::zeros(image.size(), image.type()), index, options_.encoding);
    return {frame, frame.measure()};
}

/// Whether its mean luma is below that of the middle frame, or of the darker of two middle frames.
bool Stack::isAmongDarkest(const Exposure& exposure) const
{
    size_t count = 0, darker = 0;
    for (const Exposure& other : exposures_)
    {
        count += isUsed(other);
        darker += isUsed(other) && other.statistics.meanLuma < exposure.statistics.meanLuma;
    }
    return darker + 1 < (count + 1) / 2;
}

void Stack::survey(const Mat& image)
{
    if (blender_)
        EPGIF_REFUSE("survey() came after blend(); finish() or clear() the stack first");
    const auto accepted = accept(image, exposures_.size());
    const Frame& frame = accepted.first;
    const FrameStatistics& statistics = accepted.second;
    const WeightRule& rule = options_.preset.weights;
    // The thumbnail needs level 1 whole, and the weights then use it too. Otherwise they reduce it in bands.
    std::optional<Layer> half;
    if (options_.deghosts)
        half = pyramid_.reducedFrame(frame.size(), [&](Range rows) { return frame.rows(rows); });
    const Exposure exposure{statistics, Weigher(frame, statistics.meanLuma, rule, pyramid_),
                            frame.alphaSummary(), half ? Thumbnail::of(pyramid_, frame, *half) : Thumbnail()};
    shape_.add(image);
    // The first frame that is not blank shows that the earlier ones were transparent, so the sum restarts.
    if (empty() || (allBlank_ && !exposure.alpha.blank))
        total_ = zerosOf(sizeAtLevel(shape_.size, rule.level));
    allBlank_ = allBlank_ && exposure.alpha.blank;
    exposures_.push_back(exposure);
    if (!isUsed(exposure))
        return;
    const auto measuredLevel = [&](Range rows) {
        if (rule.level == 0)
            return frame.rows(rows);
        return half ? *half : pyramid_.reducedFrame(frame.rows(rowsBelow(rows, shape_.size.height)), rows);
    };
    forEachBand(total_.rows, kBandHeight, [&](Range rows) {
        const Strip weights = exposure.weigher.rows(measuredLevel(widened(rows, 1, total_.rows)), rows);
        mapRows(rows, total_, std::plus(), Strip(total_), weights);
    });
}

/// Paints over what moved in the thumbnails. Returns whether anything did.
bool Stack::removeGhosts()
{
    std::vector<Exposure*> used;
    for (Exposure& exposure : exposures_)
        if (isUsed(exposure))
            used.push_back(&exposure);
    std::stable_sort(used.begin(), used.end(), [](const Exposure* a, const Exposure* b) {
        return a->statistics.meanLuma < b->statistics.meanLuma;
    });
    std::vector<Thumbnail*> thumbnails;
    std::vector<Weigher> weighers;
    size_t reference = used.size() / 2;
    for (Exposure* exposure : used)
    {
        if (exposure - exposures_.data() == options_.reference)
            reference = thumbnails.size();
        thumbnails.push_back(&exposure->thumbnail);
        weighers.push_back(exposure->weigher);
    }
    paintOverGhosts(pyramid_, thumbnails, static_cast<int>(reference));
    if (std::all_of(thumbnails.begin(), thumbnails.end(),
                    [](const Thumbnail* each) { return each->painted.empty(); }))
        return false;
    const auto shares = PaintedShare::of(pyramid_, thumbnails, weighers, options_.preset.weights.level);
    for (size_t i = 0; i < used.size(); ++i)
        used[i]->paintedShare = shares[i];
    return true;
}

void Stack::beginBlending(bool framesInMemory)
{
    if (allBlank_ && refusalOfBlank_)
        std::rethrow_exception(refusalOfBlank_);
    requireReference(options_.reference, exposures_.size(), [&](int i) { return !isUsed(exposures_[i]); });
    double greatest = 0;
    bool opaque = true;
    for (const Exposure& exposure : exposures_)
    {
        greatest = std::max(greatest, isUsed(exposure) ? exposure.statistics.greatest : 0);
        opaque = opaque && exposure.alpha.opaque;
    }
    requireFullDepth(greatest, CV_MAT_DEPTH(shape_.type), options_.encoding);
    const bool deghosted = options_.deghosts && removeGhosts();
    blender_ = std::make_unique<Blender>(
        options_.preset, pyramid_,
        Canvas(shape_.size, CV_MAT_CN(shape_.type), options_.encoding.linear, allBlank_),
        StackTraits{opaque, !deghosted, framesInMemory}, std::exchange(total_, {}));
}

BlendInput Stack::blendInputOf(const Frame& frame, const Exposure& exposure) const
{
    const auto deghosted = [frame, thumbnail = exposure.thumbnail, pyramid = pyramid_](Range rows) {
        return thumbnail.deghosted(pyramid, frame.rows(rows));
    };
    return {frame.size(),          deghosted,        exposure.thumbnail,
            exposure.paintedShare, exposure.weigher, isAmongDarkest(exposure)};
}

void Stack::blend(const Mat& image)
{
    if (blended_ == exposures_.size())
        EPGIF_REFUSE("blend() got frame %zu, but survey() saw only %zu", blended_, exposures_.size());
    const auto [frame, statistics] = accept(image, blended_);
    const Exposure& exposure = exposures_[blended_];
    if (statistics.meanLuma != exposure.statistics.meanLuma ||
        frame.alphaSummary().opaque != exposure.alpha.opaque ||
        frame.alphaSummary().blank != exposure.alpha.blank)
        EPGIF_REFUSE("frame %zu is not the one that survey() saw; both passes need the same order", blended_);
    if (!blender_)
        beginBlending(false);
    if (isUsed(exposure))
        blender_->add(blendInputOf(frame, exposure));
    ++blended_;
}

void Stack::complete(OutputArray dst)
{
    requireRoom(dst, shape_.size, CV_32FC(CV_MAT_CN(shape_.type)));
    // The collapse works in place and cannot be repeated, so the stack is emptied even if it fails.
    const std::unique_ptr<Blender> blender = std::move(blender_);
    exposures_.clear();
    deliver(blender->finish(), dst);
}

void Stack::finish(OutputArray dst)
{
    if (blended_ == 0 || blended_ < exposures_.size())
        EPGIF_REFUSE(
            "finish() came after %zu of %zu surveyed frames were blended; it needs all, and at least one",
            blended_, exposures_.size());
    complete(dst);
}

void Stack::fuse(const std::vector<Mat>& images, OutputArray dst)
{
    for (const Mat& image : images)
        survey(image);
    beginBlending(true);
    for (size_t i = 0; i < images.size(); ++i)
        if (const Exposure& exposure = exposures_[i]; isUsed(exposure))
            blender_->add(blendInputOf(Frame(images[i], i, options_.encoding, &exposure.alpha), exposure));
    complete(dst);
}

} // namespace cv::epgif::fusion
