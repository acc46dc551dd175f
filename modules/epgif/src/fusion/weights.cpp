// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/weights.hpp"

#include "core/simd.hpp"
#include "fusion/constants.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// Contrast below this is the rounding of floats, which differs between input depths.
constexpr float kContrastNoise = 1e-6f;
/// These floors keep weights above 0 for an all-black frame, and for floats outside [0, 1].
constexpr double kLeastBrightness = 1e-3;
constexpr float kLeastExponent = -40;

/// A copy of the rows with a border of one pixel, and room to read a whole vector at the end of each row.
Mat1f withBorder(const Strip& strip, Range rows, const PyramidOps& pyramid)
{
    const int cols = strip.held.cols;
    Mat1f bordered(rows.size() + 2, cols + 1 + kLanes);
    for (int y = 0; y < bordered.rows; ++y)
    {
        const float* from = strip[std::clamp(rows.start + y - 1, 0, strip.height - 1)];
        bordered(y, 0) = from[pyramid.columnAt(-1, cols, BORDER_REPLICATE)];
        std::fill_n(std::copy_n(from, cols, bordered[y] + 1), kLanes,
                    from[pyramid.columnAt(cols, cols, BORDER_REPLICATE)]);
    }
    return bordered;
}

/// Whether all the channels are equal at every pixel. Stops at the first row with colour.
bool isGrey(const Frame& frame)
{
    for (int y = 0; y < frame.size().height; ++y)
    {
        const std::vector<Strip> colors = frame.rows({y, y + 1}).colors;
        if (colors.size() == 1)
            break;
        if (norm(colors[0].held, colors[1].held, NORM_INF) > 0 ||
            norm(colors[1].held, colors[2].held, NORM_INF) > 0)
            return false;
    }
    return true;
}

Floats squared(const Floats& value)
{
    return value * value;
}

/// How colourful a pixel is, and its squared distance from mid-grey.
struct ColorTerms
{
    Floats color, fromMidGrey;
};

ColorTerms colorTermsOf(WeightRule::Space space, const Floats& b, const Floats& g, const Floats& r,
                        const Floats& luma)
{
    const Floats half = Floats::all(0.5f);
    if (space == WeightRule::Bgr)
        return {root(squared(r - g) + squared(g - b) + squared(b - r)) * Floats::all(1.f / 3),
                squared(b - half) + squared(g - half) + squared(r - half)};
    // |U| + |V|, with the scale factors of YUV.
    return {magnitude(Floats::all(0.492f) * (b - luma)) + magnitude(Floats::all(0.877f) * (r - luma)),
            squared(luma - half)};
}

} // namespace

Weigher::Weigher(const Frame& frame, double meanLuma, const WeightRule& rule, PyramidOps pyramid)
    : rule_(rule),
      brightness_(static_cast<float>(std::pow(std::max(meanLuma, kLeastBrightness), rule.brightnessPower))),
      pyramid_(pyramid)
{
    if (rule.colorFloor == 0 && isGrey(frame))
        rule_.colorFloor = kGreyFrameSaturation;
}

Strip Weigher::rows(const Layer& layer, Range rows) const
{
    const WeightRule rule = rule_;
    const Size size = layer.size();
    const Mat1f luma = withBorder(layer.luma(widened(rows, 1, size.height)), rows, pyramid_);
    Mat1f bgr[] = {luma, luma, luma};
    for (int c = 0; c < 3 && layer.colors.size() == 3 && rule.space != WeightRule::Luma; ++c)
        bgr[c] = withBorder(layer.colors[c], rows, pyramid_);

    const Floats zero = Floats::all(0), one = Floats::all(1), brightness = Floats::all(brightness_),
                 falloff = Floats::all(-kLog2e / (2 * rule.exposureSigma * rule.exposureSigma)),
                 steepness = Floats::all(rule.clippingWidth > 0 ? 1 / rule.clippingWidth : 0);
    Mat1f weights(rows.size(), size.width + kLanes);
    for (int y = 1; y <= rows.size(); ++y)
    {
        const float *blue = bgr[0][y] + 1, *green = bgr[1][y] + 1, *red = bgr[2][y] + 1;
        const float *above = luma[y - 1] + 1, *centre = luma[y] + 1, *below = luma[y + 1] + 1;
        float* row = weights[y - 1];
        for (int x = 0; x < size.width; x += kLanes)
        {
            const Floats l = load(centre + x);
            const Floats laplacian = (load(above + x) - l) + (load(below + x) - l) +
                                     (load(centre + x - 1) - l) + (load(centre + x + 1) - l);
            const Floats contrast = larger(magnitude(laplacian) - Floats::all(kContrastNoise), zero) +
                                    Floats::all(rule.contrastFloor);
            const ColorTerms terms =
                colorTermsOf(rule.space, load(blue + x), load(green + x), load(red + x), l);
            Floats exposedness = powerOfTwo(larger(terms.fromMidGrey * falloff, Floats::all(kLeastExponent)));
            if (rule.clippingWidth > 0)
                exposedness = exposedness * (smaller(larger((one - l) * steepness, zero), one) +
                                             Floats::all(kClippedWeight));
            store(row + x, ((rule.squaresContrast ? squared(contrast) : contrast) *
                                (terms.color + Floats::all(rule.colorFloor)) * exposedness +
                            Floats::all(rule.tie)) *
                               brightness);
        }
    }
    Strip result(weights.colRange(0, size.width), rows, size.height);
    weighByCoverage(result, layer);
    return result;
}

void weighByCoverage(const Strip& weights, const Layer& layer)
{
    if (layer.coverage.empty())
        return;
    const Range around = widened(weights.range(), 1, weights.height);
    const Strip inner(around, weights.size());
    erode(layer.coverage.rows(around), inner.held, noArray(), Point(-1, -1), 1,
          BORDER_REPLICATE | BORDER_ISOLATED);
    const auto weigh = [](float weight, float least, float own) {
        return weight * (least + kHoleRimWeight * own);
    };
    mapRows(weights.range(), weights, weigh, weights, inner, layer.coverage);
}

} // namespace cv::epgif::fusion
