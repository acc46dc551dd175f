// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/frame.hpp"

#include "fusion/constants.hpp"
#include "fusion/range_error.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/exposures.hpp"

#include <numeric>
#include <utility>

namespace cv::epgif::fusion {
namespace {

// The curve of sRGB, from IEC 61966-2-1.
constexpr float kToeSlope = 12.92f, kToeEnd = 0.0031308f, kLift = 0.055f, kGamma = 2.4f;

/// Linear light to sRGB. Light beyond white is clipped, as by a sensor.
Strip encoded(const Strip& light)
{
    const Range rows = light.range();
    const Strip power = mapped(
        rows, [](float value) { return bounded(value, kToeEnd, 1); }, light);
    // Row by row: cv::pow rounds its scalar tail differently, and the result must not depend on the bands.
    for (int y = 0; y < rows.size(); ++y)
        pow(power.held.row(y), 1 / kGamma, power.held.row(y));
    const auto curve = [](float value, float raised) {
        return value < kToeEnd ? kToeSlope * bounded(value, 0, 1) : (1 + kLift) * raised - kLift;
    };
    return mapped(rows, curve, light, power);
}

} // namespace

void decodeRow(float* row, int width)
{
    Mat1f power(1, width);
    mapRow(
        width, power[0], [](float value) { return (value + kLift) / (1 + kLift); }, row);
    pow(power, kGamma, power);
    const auto light = [](float value, float raised) {
        return value < kToeSlope * kToeEnd ? value / kToeSlope : bounded(raised, 0, 1);
    };
    mapRow(width, row, light, row, power[0]);
}

Frame::Frame(Mat image, size_t index, Encoding encoding, const AlphaSummary* known)
    : image_(std::move(image)), name_(frameName(index)), encoding_(encoding)
{
    if (!hasAlpha(image_))
        return;
    if (!known || !known->opaque)
        alpha_ = alphaOf(image_);
    summary_ = known ? *known : scanAlpha();
    if (isOpaque())
        alpha_.release();
}

double Frame::white() const
{
    return encoding_.range > 0 ? encoding_.range : nominalRange(image_.depth());
}

AlphaSummary Frame::scanAlpha() const
{
    requireFinite(alpha_, name_.c_str(), "exposure fusion");
    double least = 0, greatest = 0;
    minMaxIdx(alpha_, &least, &greatest);
    // If the colours have a range of their own, alpha may share it or keep the depth's nominal range: take
    // the smaller of the two if alpha fits it. With linear light, alpha always has the nominal range.
    const double nominal = nominalRange(image_.depth()), colors = encoding_.linear ? nominal : white();
    const double lower = std::min(nominal, colors), upper = std::max(nominal, colors);
    const double full = greatest <= lower * (1 + kRangeTolerance) ? lower : upper;
    const bool blank = greatest <= 0; // isPadding(), without another pass.
    return {full, blank || least >= full, blank};
}

/// The rows divided by white, before any sRGB encoding.
Layer Frame::unitRows(Range rows) const
{
    Mat values = image_.rowRange(rows);
    double scale = 1 / white();
    if (isFloatDepth(values.depth()) && values.depth() != CV_32F)
        values = floatsOf(values, CV_32F, std::exchange(scale, 1));
    std::vector<Mat> planes{values};
    if (values.channels() > 1)
        split(values, planes);
    Layer layer;
    if (!isOpaque())
    {
        // Less coverage than this would underflow in the products of weights.
        constexpr float kLeastCoverage = 1e-6f;
        const auto coverage = [](float alpha) { return alpha < kLeastCoverage ? 0 : bounded(alpha, 0, 1); };
        layer.coverage =
            mapped(rows, coverage,
                   {floatsOf(alpha_.rowRange(rows), CV_32F, 1 / summary_.fullCoverage), rows, image_.rows});
    }
    for (int c = 0; c < colorChannels(image_); ++c)
    {
        const bool ready = planes[c].depth() == CV_32F && scale == 1;
        const Strip color(ready ? planes[c] : floatsOf(planes[c], CV_32F, scale), rows, image_.rows);
        const auto visible = [](float value, float share) { return share > 0 ? value : 0; };
        layer.colors.push_back(isOpaque() ? color : mapped(rows, visible, color, layer.coverage));
    }
    return layer;
}

Layer Frame::rows(Range rows) const
{
    Layer layer = unitRows(rows);
    if (encoding_.linear)
        std::transform(layer.colors.begin(), layer.colors.end(), layer.colors.begin(), encoded);
    return layer;
}

FrameStatistics Frame::measure() const
{
    // Such bytes cannot be out of range, so their mean is all that is needed.
    if (image_.depth() == CV_8U && white() >= 255 && isOpaque() && !encoding_.linear)
    {
        const Scalar means = mean(image_) / white();
        return {image_.channels() < 3 ? means[0] : means.dot(Scalar(0.114, 0.587, 0.299)), 255};
    }
    struct Band
    {
        double luma = 0, area = 0, least = 0, greatest = 0;
        bool finite = true;
    };
    std::vector<Band> bands(divUp(image_.rows, kBandHeight));
    forEachBand(image_.rows, kBandHeight, [&](Range rows) {
        Band& band = bands[rows.start / kBandHeight];
        Layer layer = unitRows(rows);
        for (Strip& color : layer.colors)
        {
            double least = 0, greatest = 0;
            minMaxIdx(color.held, &least, &greatest);
            band.least = std::min(band.least, least);
            band.greatest = std::max(band.greatest, greatest);
            band.finite = band.finite && !std::isnan(sum(color.held)[0]);
            if (encoding_.linear)
                color = encoded(color);
        }
        const Mat1f luma = layer.luma(rows).held;
        band.luma = isOpaque() ? sum(luma)[0] : luma.dot(layer.coverage.held);
        band.area = isOpaque() ? static_cast<double>(luma.total()) : sum(layer.coverage.held)[0];
    });
    const Band all = std::accumulate(bands.begin(), bands.end(), Band(), [](const Band& a, const Band& b) {
        return Band{a.luma + b.luma, a.area + b.area, std::min(a.least, b.least),
                    std::max(a.greatest, b.greatest), a.finite && b.finite};
    });
    if (!all.finite || !std::isfinite(all.greatest - all.least))
        requireFinite(isOpaque() ? image_ : withoutHalves(image_).clone().setTo(0, alpha_ <= 0),
                      name_.c_str(), "exposure fusion");
    if (!encoding_.linear && (all.least < -kRangeTolerance || all.greatest > 1 + kRangeTolerance))
        refuseRange(
            format("%s reaches %g, far outside the range of 0 to %g; set the range that the frames use",
                   name_.c_str(), (all.greatest > 1 + kRangeTolerance ? all.greatest : all.least) * white(),
                   white()));
    return {all.area > 0 ? all.luma / all.area : 0, all.greatest * white()};
}

void requireFullDepth(double greatest, int depth, Encoding encoding)
{
    // A true 16-bit stack may well stay below 16383, so 14-bit data is recognised only by clipping there.
    const int level = cvRound(greatest), bits12 = 4095, bits14 = 16383;
    if (depth == CV_16U && encoding.range == 0 && ((level > 0 && level <= bits12) || level == bits14))
        refuseRange(
            format("no frame exceeds %d, far below the range of 0 to 65535; set the range that the frames "
                   "use, such as %d, or 65535 if they are that dark",
                   level, std::max(level, bits12)));
}

} // namespace cv::epgif::fusion
