// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/proxy.hpp"

#include "align/constants.hpp"
#include "core/planes.hpp"
#include "image/channels.hpp"
#include "image/depths.hpp"

#include <tuple>

namespace cv::epgif::align {
namespace {

constexpr int kFirstCode = LumaProxy::kHidden + 1;
constexpr double kSteps = LumaProxy::kCodes - 1 - kFirstCode;

/// Averages the visible pixels of each block in a band that is one block high. An empty `visible` hides none.
void averageBlocks(const Mat& band, const Mat1b& visible, int block, double* means, uchar* mostlyVisible)
{
    const Mat1d luma = floatsOf(lumaOf(floatsOf(band, exactDepth(band.depth())), "frame"), CV_64F);
    for (int left = 0, i = 0; left < band.cols; left += block, ++i)
    {
        const int right = std::min(left + block, band.cols);
        double sum = 0;
        int count = 0;
        for (int y = 0; y < band.rows; ++y)
            for (int x = left; x < right; ++x)
                if (!visible.data || visible(y, x))
                {
                    sum += luma(y, x);
                    ++count;
                }
        means[i] = sum / std::max(count, 1);
        mostlyVisible[i] = 2 * count >= (right - left) * band.rows;
    }
}

} // namespace

LumaProxy::LumaProxy(const Mat& frame)
    : block_(cvCeil(std::sqrt(static_cast<double>(frame.total()) / kMostProxyPixels)))
{
    const Mat visible = visiblePixels(frame);
    Mat1d means(divUp(frame.rows, block_), divUp(frame.cols, block_));
    Mat1b mostlyVisible(means.size());
    forEachRow(means.size(), [&](int y) {
        const Range rows(y * block_, std::min((y + 1) * block_, frame.rows));
        averageBlocks(frame.rowRange(rows), visible.empty() ? visible : visible.rowRange(rows), block_,
                      means[y], mostlyVisible[y]);
    });
    minMaxLoc(means, &least_, &greatest_, nullptr, nullptr, mostlyVisible);
    mean_ = mean(means, mostlyVisible)[0];

    // Coding the square root keeps precision in the shadows of linear data with very bright highlights.
    codes_.create(means.size());
    forEachRow(means.size(), [&](int y) {
        for (int x = 0; x < means.cols; ++x)
        {
            const double share = (means(y, x) - least_) / range();
            const int step = share > 0 && share <= 1 ? cvRound(kSteps * std::sqrt(share)) : 0;
            codes_(y, x) = static_cast<ushort>(mostlyVisible(y, x) ? kFirstCode + step : kHidden);
        }
    });
}

double LumaProxy::lumaAt(int code) const
{
    const double root = (code - kFirstCode) / kSteps;
    return least_ + range() * root * root;
}

Motion LumaProxy::toFrame() const
{
    return shiftBy(centreOf({block_, block_})) * zoomBy(block_);
}

bool LumaProxy::operator<(const LumaProxy& other) const
{
    const auto key = std::tie(mean_, least_, greatest_);
    const auto otherKey = std::tie(other.mean_, other.least_, other.greatest_);
    if (key != otherKey)
        return key < otherKey;
    return std::lexicographical_compare(codes_[0], codes_[0] + codes_.total(), other.codes_[0],
                                        other.codes_[0] + other.codes_.total());
}

} // namespace cv::epgif::align
