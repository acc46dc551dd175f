// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/mask.hpp"

#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

namespace cv::epgif::refine {
namespace {

/// How far a cubic or Lanczos resize can take a mask beyond its range, as a share of that range.
constexpr double kMaskOvershoot = 0.25;

/// The value that means opaque: the least of 1, 255 and 65535 that holds `greatest`. If none suits, it is 0
/// for floats, and the largest value of an integer type.
double opaqueValueOf(int depth, double greatest)
{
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

bool holdsOnly(const Mat& mask, double least, double greatest)
{
    Mat ends;
    for (int y = 0; y < mask.rows; y += 16)
    {
        const Mat rows = mask.rowRange(y, std::min(y + 16, mask.rows));
        compare(rows, least, ends, CMP_EQ);
        const int lows = countNonZero(ends);
        compare(rows, greatest, ends, CMP_EQ);
        if (lows + countNonZero(ends) < rows.size().area())
            return false;
    }
    return true;
}

} // namespace

Mask::Mask(InputArray array, const char* argument, bool stretchTwoValues)
    : pixels_(acceptImage(array, argument))
{
    if (pixels_.channels() != 1)
        EPGIF_REFUSE("%s has %d channels; it must have 1", argument, pixels_.channels());
    const int depth = pixels_.depth();
    const Mat values = withoutHalves(pixels_);
    requireFinite(values, argument, "a matte");
    const auto [least, greatest] = extentOfFinite(values);
    twoValues_ = least < greatest && holdsOnly(values, least, greatest);
    if (twoValues_ && stretchTwoValues)
    {
        clear_ = least;
        opaque_ = greatest;
        return;
    }
    opaque_ = opaqueValueOf(depth, greatest);
    if (least < -kMaskOvershoot * opaque_ || opaque_ == 0)
        EPGIF_REFUSE("%s has values from %g to %g; they must run from 0 to 1, 255 or 65535, so pass logits "
                     "through a sigmoid",
                     argument, least, greatest);
}

CellMeans Mask::alphaOver(Size photo, Size most) const
{
    const auto clear = static_cast<float>(clear_), range = static_cast<float>(opaque_) - clear;
    const auto toAlpha = [=](float value) { return bounded((value - clear) / range, 0, 1); };
    const auto rows = [&](int y, float* buffer) {
        convertToFloats(pixels_.row(y), Mat1f(1, pixels_.cols, buffer));
        mapRow(pixels_.cols, buffer, toAlpha, buffer);
        return buffer;
    };
    const Grid grid =
        Grid::ofSize(photo, {std::min(pixels_.cols, most.width), std::min(pixels_.rows, most.height)});
    return {grid, resampled(Grid::ofSize(photo, pixels_.size()), rows, grid), {}};
}

Mat matteAt(const Mat1f& alpha, int depth)
{
    if (depth == CV_32F)
        return alpha;
    Mat matte(alpha.size(), depth);
    forEachBand(alpha.rows, 16, [&](Range band) {
        Mat rows = matte.rowRange(band);
        if (!isWideInteger(depth))
            return alpha.rowRange(band).convertTo(rows, depth, opaqueLevel(depth));
        Mat levels = floatsOf(alpha.rowRange(band), CV_64F, opaqueLevel(depth));
        storeSaturated(levels, rows);
    });
    return matte;
}

} // namespace cv::epgif::refine
