// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/mask.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

#include "opencv2/epgif/refine.hpp"

#include <optional>

namespace cv::epgif::refine {
namespace {

/// How far a cubic or Lanczos resize can take a mask beyond its range, as a share of that range.
constexpr double kMaskOvershoot = 0.25;
/// A mask of 10, 12 or 14 bits must come this near to full foreground, and true coverage must reach it.
/// Otherwise it is a faint one of 16 bits.
constexpr double kLeastPeak = 0.9;
/// In integers, a matte with no more alpha than this would be read back as a mask of 0 and 1, or of 8 bits.
constexpr float kFaintestMatte = 1.5f / 255;
/// In a trimap of more than three values, as after JPEG, a pixel this near to clear or opaque is known.
constexpr float kTrimapTolerance = 0.125f;
/// In a map of labels, at least this share of the nonzero pixels equal their neighbours.
constexpr double kLabelsFlatness = 0.8;

/// The value that means opaque: the least of the usual ones that holds `greatest`. If none suits, it is 0 for
/// floats, and the largest value of an integer type.
double opaqueValueOf(int depth, double greatest, int kind)
{
    for (const double opaque : {1023, 4095, 16383})
        if (greatest >= (kind == MASK_COVERAGE ? 1 : kLeastPeak) * opaque && greatest <= opaque)
            return opaque;
    constexpr double kUsual[] = {1, 255, 65535};
    if (isFloatDepth(depth))
    {
        for (const double opaque : kUsual)
            if (greatest <= (1 + kMaskOvershoot) * opaque && (opaque == 1 || greatest > opaque / 2))
                return opaque;
        return 0;
    }
    for (const double opaque : kUsual)
        if (greatest <= opaque)
            return std::min(opaque, opaqueLevel(depth));
    return opaqueLevel(depth);
}

/// The extent of the values that lie strictly within `all`, if there are any. The search ends once it has
/// met two different ones.
std::optional<Interval> valuesWithin(const Mat& mask, Interval all)
{
    std::optional<Interval> found;
    Mat above, below;
    for (int y = 0; y < mask.rows && !(found && found->width() > 0); y += 16)
    {
        const Mat rows = mask.rowRange(y, std::min(y + 16, mask.rows));
        compare(rows, all.low, above, CMP_GT);
        compare(rows, all.high, below, CMP_LT);
        if (countNonZero(above &= below) == 0)
            continue;
        Interval here{};
        minMaxIdx(rows, &here.low, &here.high, nullptr, nullptr, above);
        found = found ? Interval{std::min(found->low, here.low), std::max(found->high, here.high)} : here;
    }
    return found;
}

/// Whether the image is floats from 0 to `most`.
bool holdsAlphaUpTo(const Mat& image, float most)
{
    const auto isOutside = [=](float value) { return !((value >= 0) & (value <= most)); };
    bool holds = image.depth() == CV_32F;
    for (int y = 0; y < image.rows && holds; ++y)
        holds = firstWhere(image.cols, isOutside, image.ptr<float>(y)) == image.cols;
    return holds;
}

/// Whether a mask is made of flat patches, as a map of labels is and a network's faint output is not.
bool isPatchwork(const Mat& mask)
{
    const Rect inner(0, 0, mask.cols - 1, mask.rows - 1);
    if (inner.empty())
        return false;
    const Mat here = mask(inner), shown = here != 0;
    const Mat flat = shown & (here == mask(inner + Point(1, 0))) & (here == mask(inner + Point(0, 1)));
    return countNonZero(flat) > kLabelsFlatness * countNonZero(shown);
}

/// 0 or 1 for an alpha that is `within` of either, and otherwise kUnknown.
float stateOf(float alpha, float within)
{
    return (alpha > within ? kUnknown : 0) + (alpha >= 1 - within ? 1 - kUnknown : 0);
}

} // namespace

Mask::Mask(InputArray array, const char* argument, int kind, MaskUnits before)
    : pixels_(acceptImage(array, argument)), kind_(kind), logits_(kind == MASK_LOGITS)
{
    if (pixels_.channels() != 1)
        EPGIF_REFUSE("%s has %d channels; it must have 1", argument, pixels_.channels());
    const int depth = pixels_.depth();
    // The usual case takes one pass.
    isAlpha_ = (kind == MASK_PROBABILITY || kind == MASK_COVERAGE) && before.opaque <= 1 &&
               holdsAlphaUpTo(pixels_, 1);
    if (isAlpha_)
        return;
    const Mat values = withoutHalves(pixels_);
    requireFinite(values, argument, "a matte");
    if (logits_)
    {
        kind_ = MASK_PROBABILITY;
        return;
    }

    const Interval all = extentOfFinite(values);
    const std::optional<Interval> between =
        kind == MASK_PROBABILITY || kind == MASK_COVERAGE ? all : valuesWithin(values, all);
    const bool faint = depth == before.depth && all.high < before.opaque / 2;
    const bool twoValues = !faint && all.width() > 0 && !between,
               threeValues = !faint && between && between->width() == 0;
    opaque_ = faint ? before.opaque : opaqueValueOf(depth, all.high, kind);
    if (kind == MASK_AUTO)
        kind_ = twoValues                                            ? MASK_BINARY
                : threeValues && all.low == 0 && all.high == opaque_ ? MASK_TRIMAP
                                                                     : MASK_PROBABILITY;
    if (kind_ == MASK_BINARY ? twoValues : kind_ == MASK_TRIMAP && threeValues)
    {
        clear_ = all.low;
        opaque_ = all.high;
        return;
    }
    knownWithin_ = kTrimapTolerance;
    if (all.low < -kMaskOvershoot * opaque_ || opaque_ == 0)
        EPGIF_REFUSE("%s has values from %g to %g; they must run from 0 to 1, 255 or 65535, so for logits "
                     "give that kind, or pass them through a sigmoid",
                     argument, all.low, all.high);
    // A stream does not fail halfway over a mask that may only be faint.
    if (kind == MASK_AUTO && before.depth < 0 && between && !isFloatDepth(depth) && all.high < opaque_ / 2 &&
        isPatchwork(values))
        EPGIF_REFUSE("%s looks like a map of labels or instances, from %g to %g; choose the foreground by "
                     "comparing it with a label, or give the mask's kind",
                     argument, all.low, all.high);
}

const float* Mask::row(int y, float* buffer) const
{
    if (isAlpha_)
        return pixels_.ptr<float>(y);
    const int width = pixels_.cols;
    const auto clear = static_cast<float>(clear_), range = static_cast<float>(opaque_ - clear_);
    // Floats would lose the difference between two large values, so those are subtracted as doubles.
    // Scaling is a step of its own: fused with the subtraction, it would not give exactly 0 for background.
    if (clear_ != 0 && exactDepth(pixels_.depth()) == CV_64F)
        convertToFloats(floatsOf(pixels_.row(y), CV_64F) - clear_, Mat1f(1, width, buffer),
                        1 / (opaque_ - clear_));
    else
    {
        convertToFloats(pixels_.row(y), Mat1f(1, width, buffer));
        const auto sigmoid = [](float value) { return 1 / (1 + std::exp(-value)); };
        const auto toAlpha = [=](float value) { return bounded((value - clear) / range, 0, 1); };
        logits_ ? mapRow(width, buffer, sigmoid, buffer) : mapRow(width, buffer, toAlpha, buffer);
    }
    const auto toTrimap = [within = knownWithin_](float alpha) { return stateOf(alpha, within); };
    if (kind_ == MASK_TRIMAP)
        mapRow(width, buffer, toTrimap, buffer);
    return buffer;
}

CellMeans Mask::alphaOver(Size photo, Size most) const
{
    const Grid grid =
        Grid::ofSize(photo, {std::min(pixels_.cols, most.width), std::min(pixels_.rows, most.height)});
    const auto rows = [this](int y, float* buffer) { return row(y, buffer); };
    return {grid, resampled(Grid::ofSize(photo, pixels_.size()), rows, grid), {}};
}

Mat1f Mask::trimapOver(Size photo) const
{
    // At another size, a pixel that mixes two states is unknown.
    const auto state = [](float mean) { return stateOf(mean, 0); };
    Mat1f trimap = newPlane(photo);
    resampleRows(
        Grid::ofSize(photo, pixels_.size()), [this](int y, float* buffer) { return row(y, buffer); },
        Grid::ofLevel(photo, 0),
        [&](int y, const float* means) { mapRow(photo.width, trimap[y], state, means); });
    return trimap;
}

void deliverMatte(const Mat1f& alpha, int depth, bool copy, OutputArray dst)
{
    if (depth == CV_32F && !copy)
        return deliver(alpha, dst);
    Output output(dst, alpha.size(), depth, {});
    const double opaque =
        !isFloatDepth(depth) && holdsAlphaUpTo(alpha, kFaintestMatte) ? 0 : opaqueLevel(depth);
    if (isWideInteger(depth))
        forEachBand(alpha.rows, 16, [&, matte = output.staged()](Range band) {
            Mat levels = floatsOf(alpha.rowRange(band), CV_64F, opaque), rows = matte.rowRange(band);
            storeSaturated(levels, rows);
        });
    else
        alpha.convertTo(output.direct(), depth, opaque);
    output.commit();
}

} // namespace cv::epgif::refine
