// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/finest_level.hpp"

namespace cv::epgif::fusion {

FinestLevel::Schedule FinestLevel::scheduleFor(const Preset& preset, int top, StackTraits stack)
{
    if (!stack.opaque || !stack.asSurveyed || preset.smoothsFinest() || top == 0)
        return Schedule::General;
    return stack.inMemory ? Schedule::Deferred : Schedule::SurveyTotal;
}

FinestLevel::FinestLevel(const Preset& preset, PyramidOps pyramid, int top, Canvas canvas, StackTraits stack,
                         const Mat1f& surveyTotal)
    : schedule_(scheduleFor(preset, top, stack)), pyramid_(pyramid), weightLevel_(preset.weights.level),
      canvas_(std::move(canvas))
{
    if (schedule_ == Schedule::Deferred)
        return;
    sums_.layer = canvas_.planes();
    canvas_.clear({0, canvas_.size().height});
    if (schedule_ == Schedule::General)
        sums_.total = zerosOf(canvas_.size());
    else
        surveyTotal_ = surveyTotal;
}

/// Adds a band of a frame. `fine` and `half` are the frame's levels 0 and 1 around that band; `half` is null
/// if there is no level 1. Empty `weights` are measured here. Returns the weights, on level weightLevel_.
Strip FinestLevel::addRows(const BlendInput& frame, const Layer& fine, const Layer* half, Strip weights,
                           Range rows) const
{
    if (weights.empty())
        weights = weightLevel_ == 0 ? frame.weigher.rows(fine, rows)
                                    : frame.weigher.rows(*half, rowsAbove(rows, frame.size.height));
    const Strip fullSize = pyramid_.expanded(weights, frame.size, rows, weightLevel_);
    if (weightLevel_ > 0)
        weighByCoverage(fullSize, fine);
    frame.thumbnail.discountPaint(pyramid_, fullSize, rows);
    sums_.add(pyramid_, fine, half, fullSize, rows);
    canvas_.cover(fine.coverage, rows);
    return weights;
}

void FinestLevel::add(const BlendInput& frame, const FramePyramids& pyramids)
{
    if (schedule_ == Schedule::Deferred)
        return deferred_.push_back(frame);
    forEachBand(frame.size.height, kBandHeight, [&](Range rows) {
        const Layer fine = frame.rows(widened(rows, 1, frame.size.height));
        addRows(frame, fine, pyramids.above(0), pyramids.weights[0], rows);
    });
}

/// Adds a band of every frame, reducing the rows of level 1 again. Returns the sum of the frames' weights.
Strip FinestLevel::addDeferredRows(Range rows) const
{
    const Size size = canvas_.size();
    const Range halfRows = widened(rowsAbove(rows, size.height), 1, halved(size).height);
    canvas_.clear(rows);
    Strip total;
    for (const BlendInput& frame : deferred_)
    {
        const Layer fine = frame.rows(rowsBelow(halfRows, size.height));
        const Layer half = pyramid_.reducedFrame(fine, halfRows);
        const Strip weights = addRows(frame, fine, &half, {}, rows);
        total = total.empty() ? weights : mapped(weights.range(), std::plus(), total, weights);
    }
    return total;
}

Mat FinestLevel::finish(std::optional<Layer> above, Corrections& corrections)
{
    const Size size = canvas_.size();
    if (schedule_ == Schedule::General)
    {
        forEachBand(size.height, kBandHeight,
                    [&](Range rows) { corrections.collapse(0, sums_, above, rows); });
        above.reset();
        sums_.total = {};
        corrections.adjust(0, sums_.layer);
        forEachBand(size.height, kBandHeight, [&](Range rows) { canvas_.finish(rows); });
        return canvas_.image();
    }
    sums_.layer = canvas_.planes();
    forEachBand(size.height, kBandHeight, [&](Range rows) {
        const Strip total = schedule_ == Schedule::Deferred ? addDeferredRows(rows) : Strip(surveyTotal_);
        corrections.collapse(0, {sums_.layer, pyramid_.expanded(total, size, rows, weightLevel_)}, above,
                             rows);
        canvas_.finish(rows);
    });
    return canvas_.image();
}

} // namespace cv::epgif::fusion
