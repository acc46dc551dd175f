#include "apps/fusion/stack.hpp"

#include "apps/filtered_by.hpp"
#include "apps/fusion/blending.hpp"
#include "apps/fusion/pyramid.hpp"
#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/output.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// Added to smoothed weights, so that they cannot all be zero.
constexpr double kLeastWeight = 1e-12;

void checkFrame(const Mat& frame, size_t index, Size size, int type)
{
    const String name = format("frame %zu", index), actual = typeToString(frame.type());
    const bool signedInteger =
        frame.depth() != CV_8U && frame.depth() != CV_16U && !isFloatDepth(frame.depth());
    if (signedInteger || frame.channels() > 4)
        EPGIF_REFUSE("%s is %s; it must be CV_8U, CV_16U or floats, with 1 to 4 channels", name.c_str(),
                     actual.c_str());
    if (frame.size() != size || frame.type() != type)
        EPGIF_REFUSE("%s is %dx%d %s but frame 0 is %dx%d %s; they must have the same size and type",
                     name.c_str(), frame.cols, frame.rows, actual.c_str(), size.width, size.height,
                     typeToString(type).c_str());
    requireFinite(frame, name.c_str(), "exposure fusion");
}

} // namespace

bool Stack::isSmoothed(int level) const
{
    return preset_.anchoredLines || (preset_.filter && level >= preset_.firstFiltered);
}

bool Stack::isAmongDarkest(size_t index) const
{
    const size_t darker = std::count_if(weighers_.begin(), weighers_.end(), [&](const Weigher& other) {
        return other.meanLuma() < weighers_[index].meanLuma();
    });
    return darker + 1 < (weighers_.size() + 1) / 2;
}

void Stack::survey(const Mat& frame)
{
    if (blended_ > 0)
        EPGIF_REFUSE("survey() came after blend(); finish() or clear() the stack first");
    checkFrame(frame, weighers_.size(), empty() ? frame.size() : rawTotal_.size(),
               empty() ? frame.type() : type_);
    if (empty())
    {
        type_ = frame.type();
        levels_ = std::max(std::ilogb(std::min(frame.rows, frame.cols)) - preset_.levelsDropped, 1);
        finestApart_ = levels_ > 1 && !isSmoothed(0);
        rawTotal_ = Mat1f(frame.size(), 0.f);
    }
    const Weigher& weigher = weighers_.emplace_back(frame, preset_.weights);
    forEachBand(frame.rows, kBandHeight,
                [&](Range rows) { Mat(rawTotal_).rowRange(rows) += weigher.rows(frame, rows); });
}

Mat1f Stack::normalisedWeights(const Mat& frame) const
{
    Mat weights(frame.size(), CV_32F);
    forEachBand(frame.rows, kBandHeight, [&](Range rows) {
        divide(weighers_[blended_].rows(frame, rows), rawTotal_.rowRange(rows), weights.rowRange(rows));
    });
    return weights;
}

void Stack::smoothWeights(const std::vector<Mat>& frame, std::vector<Mat>& weights) const
{
    if (preset_.anchoredLines)
        smoothByAnchoredLines(frame, weights);
    for (size_t i = 0; i < weights.size(); ++i)
    {
        if (totals_[i].empty())
            continue;
        if (preset_.filter)
            weights[i] = filteredBy(*preset_.filter, unitLuma(frame[i]), weights[i], CV_32F);
        if (preset_.clampsWeights)
            max(weights[i], 0, weights[i]);
        weights[i] += kLeastWeight;
    }
}

void Stack::blendPyramid(const Mat& frame)
{
    const int first = finestApart_ ? 1 : 0, count = levels_ - first;
    const auto pyramidOf = [&](const Mat& image) {
        return gaussianPyramid(finestApart_ ? reduced(image) : image, count);
    };
    std::vector<Mat> weights = pyramidOf(normalisedWeights(frame));
    const std::vector<Mat> pyramid = pyramidOf(frame);
    for (int i = static_cast<int>(fused_.size()); i < count; ++i)
    {
        totals_.push_back(isSmoothed(first + i) ? Mat1f(pyramid[i].size(), 0.f) : Mat1f());
        fused_.push_back(Mat::zeros(pyramid[i].size(), CV_32FC(frame.channels())));
    }
    smoothWeights(pyramid, weights);

    for (int i = 0; i < count; ++i)
    {
        forEachBand(pyramid[i].rows, kBandHeight, [&](Range rows) {
            const Mat fine = unitRows(pyramid[i], rows);
            addWeightedTo(i + 1 < count ? Mat(fine - expandedRows(pyramid[i + 1], rows, fine.cols)) : fine,
                          weights[i].rowRange(rows), fused_[i].rowRange(rows));
        });
        if (!totals_[i].empty())
            totals_[i] += weights[i];
    }
    if (preset_.brightensTop)
        topLuma_.add(pyramid.back(), weights.back(), isAmongDarkest(blended_));
    if (preset_.enhancesDetail)
        detail_.add(frame);
    ++blended_;
}

/// Returns the raw weights that it used.
Mat1f Stack::addFinestRows(const Mat& frame, size_t index, Range rows, const Mat& sum) const
{
    Mat1f weights = weighers_[index].rows(frame, rows);
    addWeightedTo(laplacianRows(frame, rows), weights, sum);
    return weights;
}

void Stack::blend(const Mat& frame)
{
    const size_t index = blended_;
    if (index == weighers_.size())
        EPGIF_REFUSE("blend() got frame %zu, but survey() saw only %zu", index, weighers_.size());
    checkFrame(frame, index, rawTotal_.size(), type_);
    if (meanLumaOf(frame) != weighers_[index].meanLuma())
        EPGIF_REFUSE("frame %zu is not the one that survey() saw; both passes need the same order", index);
    if (finestApart_ && finest_.empty())
        finest_ = Mat::zeros(frame.size(), CV_32FC(frame.channels()));
    blendPyramid(frame);
    if (finestApart_)
        forEachBand(frame.rows, kBandHeight,
                    [&](Range rows) { addFinestRows(frame, index, rows, finest_.rowRange(rows)); });
}

Mat Stack::collapsedPyramid()
{
    for (size_t i = 0; i < fused_.size(); ++i)
        if (!totals_[i].empty())
            divideByTotal(fused_[i], totals_[i]);
    totals_.clear();
    if (preset_.brightensTop)
        topLuma_.replaceIn(fused_.back());
    // Level 0 has no finer detail to keep headroom for.
    for (int level = levels_ - 1;; --level, fused_.pop_back())
    {
        if (preset_.keepsHeadroom && level > 0)
            removeOvershoot(fused_.back());
        if (fused_.size() == 1)
            return fused_[0];
        Mat& fine = fused_[fused_.size() - 2];
        forEachBand(fine.rows, kBandHeight,
                    [&](Range rows) { fine.rowRange(rows) += expandedRows(fused_.back(), rows, fine.cols); });
    }
}

/// `finestTotal` gives the raw weights of a band of level 0, once that band is blended.
void Stack::complete(const std::function<Mat1f(Range)>& finestTotal, Size size, OutputArray dst)
{
    requireRoom(dst, size, CV_32FC(CV_MAT_CN(type_)));
    Mat result = collapsedPyramid();
    if (finestApart_)
    {
        if (finest_.empty())
            finest_ = Mat::zeros(size, result.type());
        forEachBand(size.height, kBandHeight, [&](Range rows) {
            divideByTotal(finest_.rowRange(rows), finestTotal(rows));
            finest_.rowRange(rows) += expandedRows(result, rows, size.width);
        });
        result = finest_;
    }
    if (preset_.enhancesDetail)
        detail_.enhance(result);
    Mat values = result.reshape(1);
    max(values, 0, values);
    min(values, 1, values);
    deliver(result, dst);
}

void Stack::finish(OutputArray dst)
{
    if (blended_ == 0 || blended_ < weighers_.size())
        EPGIF_REFUSE(
            "finish() came after %zu of %zu surveyed frames were blended; it needs all, and at least one",
            blended_, weighers_.size());
    complete([&](Range rows) { return rawTotal_.rowRange(rows); }, rawTotal_.size(), dst);
}

void Stack::fuse(const std::vector<Mat>& frames, OutputArray dst)
{
    for (const Mat& frame : frames)
        survey(frame);
    for (const Mat& frame : frames)
        blendPyramid(frame);
    rawTotal_.release();
    const auto blendFinest = [&](Range rows) {
        Mat1f total(rows.size(), frames[0].cols, 0.f);
        for (size_t i = 0; i < frames.size(); ++i)
            total += addFinestRows(frames[i], i, rows, finest_.rowRange(rows));
        return total;
    };
    complete(blendFinest, frames[0].size(), dst);
}

} // namespace cv::epgif::fusion
