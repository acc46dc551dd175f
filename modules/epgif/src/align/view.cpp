// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/view.hpp"

#include "core/planes.hpp"
#include "image/channels.hpp"
#include "image/depths.hpp"

#include <tuple>

namespace cv::epgif::align {
namespace {

/// In a view. So many place a frame of 12 megapixels to a small fraction of its own pixels.
constexpr double kMostPixels = 1.5e6;

constexpr int kFirstCode = View::kHidden + 1;
constexpr double kSteps = View::kCodes - 1 - kFirstCode;

/// Averages the visible pixels of a band that is one cell high. `visible` may be empty.
void averageCells(const Mat& band, const Mat1b& visible, int cell, double* means, uchar* shown)
{
    const Mat1d luma = floatsOf(lumaOf(floatsOf(band, exactDepth(band.depth())), "frame"), CV_64F);
    for (int left = 0, i = 0; left < band.cols; left += cell, ++i)
    {
        const int right = std::min(left + cell, band.cols);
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
        shown[i] = 2 * count >= (right - left) * band.rows;
    }
}

} // namespace

View::View(const Mat& frame) : cell_(cvCeil(std::sqrt(static_cast<double>(frame.total()) / kMostPixels)))
{
    const Mat visible = visiblePixels(frame);
    Mat1d means(divUp(frame.rows, cell_), divUp(frame.cols, cell_));
    Mat1b shown(means.size());
    forEachRow(means.size(), [&](int y) {
        const Range rows(y * cell_, std::min((y + 1) * cell_, frame.rows));
        averageCells(frame.rowRange(rows), visible.empty() ? visible : visible.rowRange(rows), cell_,
                     means[y], shown[y]);
    });
    minMaxLoc(means, &least_, &greatest_, nullptr, nullptr, shown);
    mean_ = mean(means, shown)[0];

    // The square root keeps the shadows of linear data that has the sun in it.
    codes_.create(means.size());
    forEachRow(means.size(), [&](int y) {
        for (int x = 0; x < means.cols; ++x)
        {
            const double share = (means(y, x) - least_) / range();
            const int step = share > 0 && share <= 1 ? cvRound(kSteps * std::sqrt(share)) : 0;
            codes_(y, x) = static_cast<ushort>(shown(y, x) ? kFirstCode + step : kHidden);
        }
    });
}

double View::lumaAt(int code) const
{
    const double root = (code - kFirstCode) / kSteps;
    return least_ + range() * root * root;
}

Motion View::toFrame() const
{
    return shiftBy(centreOf({cell_, cell_})) * zoomBy(cell_);
}

bool View::operator<(const View& other) const
{
    const auto key = std::tie(mean_, least_, greatest_);
    const auto otherKey = std::tie(other.mean_, other.least_, other.greatest_);
    if (key != otherKey)
        return key < otherKey;
    return std::lexicographical_compare(codes_[0], codes_[0] + codes_.total(), other.codes_[0],
                                        other.codes_[0] + other.codes_.total());
}

} // namespace cv::epgif::align
