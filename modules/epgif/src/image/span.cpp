// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/span.hpp"

#include "core/observer.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/bands.hpp"
#include "image/channels.hpp"
#include "image/sampler.hpp"
#include "image/signal.hpp"

#include "opencv2/epgif/filter.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

/// The "bulk" is the interval that holds all values but the share kTail at either end. An outlier lies more
/// than kFence times the bulk's width outside it.
constexpr double kTail = 0.01, kFence = 4;
/// What looks like an outlier may be the only object on flat ground. So the span is kept large enough, up to
/// the depth's nominal range, for all values to lie within this many spans.
constexpr double kMostRanges = 1000;
/// Data misfits if its bulk is this many times wider than its range, or narrower than a wide integer type.
constexpr double kMisfit = 4;
/// Floats usually come from bytes, and a dull picture is no misfit. So they may be this many times narrower.
constexpr double kNarrowFloats = 100;

constexpr Interval kUsable{-kLargestUsable, kLargestUsable};

/// The lowest and highest of the valid values that lie `within`. The width is negative if there are none.
Interval extentOf(const Mat& image, const Mat& valid, const Interval& within)
{
    Interval extent{HUGE_VAL, -HUGE_VAL};
    if (valid.empty() && !isFloatDepth(image.depth()))
        if (const Interval all = extentOfFinite(image); within.holds(all.low) && within.holds(all.high))
            return all;
    const int channels = image.channels();
    for (int y = 0; y < image.rows; ++y)
    {
        const Mat row = floatsOf(image.row(y), CV_64F);
        const auto* values = row.ptr<double>();
        for (int i = 0; i < image.cols * channels; ++i)
            if (!extent.holds(values[i]) && within.holds(values[i]) &&
                (valid.empty() || valid.at<uchar>(y, i / channels)))
                extent = {std::min(extent.low, values[i]), std::max(extent.high, values[i])};
    }
    return extent;
}

/// The bulk of the valid colour values, from a sample of at most `side` x `side` pixels. Its width is 0 if
/// holes leave too few of them.
Interval bulkOf(const Mat& image, const Mat& valid = Mat(), int side = kBulkSampleSide)
{
    constexpr size_t kFewestValues = 32;
    const std::vector<Point> pixels =
        Sampler().pixels(image.size(), {divUp(image.cols, side), divUp(image.rows, side)});
    std::vector<double> sample;
    for (const Point at : pixels)
        for (int c = 0; c < colorChannels(image) && (valid.empty() || valid.at<uchar>(at)); ++c)
            if (const double value = valueAt(image, at.y, at.x * image.channels() + c); kUsable.holds(value))
                sample.push_back(value);
    if (sample.size() < (pixels.size() < image.total() ? kFewestValues : 1))
        return {};
    return {quantileOf(sample, kTail), quantileOf(sample, 1 - kTail)};
}

} // namespace

Interval extentOfFinite(const Mat& image)
{
    Interval extent{};
    minMaxIdx(withoutHalves(image).reshape(1), &extent.low, &extent.high);
    return extent;
}

double spanOf(const Mat& image, const Mat& valid)
{
    const double span = extentOf(image, valid, kUsable).width();
    return span > 0 ? span : 1;
}

double spanOfGuide(const Mat& guide)
{
    const Mat color = leadingChannels(guide, colorChannels(guide));
    const Interval bulk = bulkOf(color), all = extentOf(color, {}, kUsable);
    const Interval fence{bulk.low - kFence * bulk.width(), bulk.high + kFence * bulk.width()};
    if (bulk.width() == 0 || (fence.holds(all.low) && fence.holds(all.high)))
        return all.width() > 0 ? all.width() : 1;
    return std::max(extentOf(color, {}, fence).width(),
                    std::min(all.width() / kMostRanges, nominalRange(guide.depth())));
}

void warnIfMisfit(const Signal& signal, const char* argument, const char* outcome)
{
    const double range = signal.range;
    const auto fits = [&](double width) {
        return width <= kMisfit * range && width >= range / (range == 1 ? kNarrowFloats : kMisfit);
    };
    // The signal's own small sample clears most images at no cost.
    if (range == nominalRange(CV_8U) || fits(signal.spread))
        return;
    const double width = bulkOf(signal.pixels, signal.valid, kBulkSampleSide / 2).width();
    if (width == 0 || fits(width))
        return;
    const char* const forFilters =
        width > range ? "too little is smoothed; set the range" : "too much is smoothed; set the range";
    warnCaller(format(
        "the data does not fit the range: %s spans about %.4g, but the range of its type is %.10g, so %s",
        argument, width, range, outcome ? outcome : forFilters));
}

double estimateRange(InputArray image, InputArray valid)
{
    return guardMemory([&] {
        const Bands bands(image, "image");
        Mat mask = acceptMask(valid, "valid", bands.batches[0], "image");
        mask = mask.empty() ? mask : mask > 0;
        double widest = 0;
        for (const Mat& batch : bands.batches)
        {
            const Mat color = leadingChannels(batch, colorChannels(batch));
            const double width = bulkOf(color, mask).width();
            widest = std::max(widest, width > 0 ? width : extentOf(color, mask, kUsable).width());
        }
        return widest > 0 ? widest : 1;
    });
}

} // namespace cv::epgif
