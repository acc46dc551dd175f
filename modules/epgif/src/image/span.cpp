// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/span.hpp"

#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/signal.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace cv::epgif {
namespace {

/// The "bulk" is the interval that holds all values but the share kTail at either end. An outlier lies more
/// than kFence times the bulk's width outside it.
constexpr double kTail = 0.01, kFence = 4;
/// What looks like an outlier may be the only object on flat ground. So the span is kept large enough, up to
/// the depth's nominal range, for all values to lie within this many spans.
constexpr double kMostRanges = 1000;
constexpr int kBulkSampleSide = 128;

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

Interval bulkOf(const Mat& image)
{
    const int channels = image.channels();
    std::vector<double> sample;
    for (int y = 0; y < image.rows; y += divUp(image.rows, kBulkSampleSide))
    {
        const Mat row = floatsOf(image.row(y), CV_64F);
        for (int x = 0; x < image.cols; x += divUp(image.cols, kBulkSampleSide))
            std::copy_if(row.ptr<double>(0, x), row.ptr<double>(0, x) + channels, std::back_inserter(sample),
                         [](double value) { return kUsable.holds(value); });
    }
    if (sample.empty())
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

} // namespace cv::epgif
