// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/resample/shrink.hpp"

#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/taps.hpp"
#include "image/weights.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cv::epgif {
namespace {

/// A tap of less weight is a rounding error. If it counted, its pixel could fill a hole on its own.
constexpr double kLeastTap = 1e-9;

/// The pixels that each output pixel is the mean of. The pitches are given in source pixels, so that
/// positions are multiples of one rounded step, as in cv::resize.
struct Footprint
{
    Footprint(Size from, Size to, int interpolation)
        : down(from.height, 1, to.height, static_cast<double>(from.height) / to.height, interpolation),
          across(from.width, 1, to.width, static_cast<double>(from.width) / to.width, interpolation)
    {
    }

    Taps<double> down, across;
};

/// cv::resize for any depth, channel count, holes and weights. It holds only rows.
class WeightedResize
{
public:
    WeightedResize(const Signal& signal, Size size, int interpolation)
        : pixels(size, CV_MAKETYPE(exactDepth(signal.pixels.depth()), signal.channels())),
          weights(signal.weights.empty() ? Size() : size), signal_(signal),
          usual_(signal.pixels.size(), size, interpolation), whole_(signal.pixels.size(), size, INTER_AREA)
    {
        forEachTask(size.height, [&](int y) { makeRow(y); });
    }

    Mat pixels;
    Mat1f weights; ///< Empty if the signal has none.

private:
    /// The weighted sums of one output row, and the sums of their weights, as columns x channels.
    struct RowSums
    {
        Mat1d values, weights;
    };

    /// Sums only the output pixels in `columns`, and leaves the others 0.
    RowSums sumRow(int y, const std::vector<int>& columns, const Footprint& taps) const
    {
        const int channels = signal_.channels();
        const double largest = kLargestUsable * signal_.range;
        RowSums sums{Mat1d(pixels.cols, channels, 0.0), Mat1d(pixels.cols, channels, 0.0)};
        for (int j = 0, row = taps.down.first(y); j < taps.down.count() && !columns.empty(); ++j, ++row)
        {
            const double rowShare = taps.down.weightsAt(y)[j];
            if (rowShare <= kLeastTap)
                continue;
            const Mat values = floatsOf(signal_.pixels.row(row), CV_64F);
            const uchar* valid = signal_.valid.empty() ? nullptr : signal_.valid.ptr(row);
            const float* own = weights.empty() ? nullptr : signal_.weights.ptr<float>(row);
            for (const int x : columns)
                for (int k = 0, at = taps.across.first(x); k < taps.across.count(); ++k, ++at)
                {
                    const double share = !valid || valid[at] ? taps.across.weightsAt(x)[k] : 0;
                    if (share <= kLeastTap)
                        continue;
                    const double weight = rowShare * share * (own ? own[at] : 1);
                    for (int c = 0; c < channels; ++c)
                    {
                        const double value = values.ptr<double>()[at * channels + c] - signal_.origins[c];
                        const bool usable = std::abs(value) < largest;
                        sums.values(x, c) += usable ? weight * value : 0;
                        sums.weights(x, c) += usable ? weight : 0;
                    }
                }
        }
        return sums;
    }

    void makeRow(int y)
    {
        const int channels = signal_.channels();
        std::vector<int> columns(pixels.cols);
        std::iota(columns.begin(), columns.end(), 0);
        RowSums sums = sumRow(y, columns, usual_);
        // Linear taps see only the middle of a cell. Where that is a hole, the rest of the cell stands in.
        const auto isKnown = [&](int x) {
            return *std::min_element(sums.weights[x], sums.weights[x] + channels) > 0;
        };
        columns.erase(std::remove_if(columns.begin(), columns.end(), isKnown), columns.end());
        const RowSums cells = sumRow(y, columns, whole_);
        for (int x = 0; x < pixels.cols; ++x)
        {
            double heaviest = 0;
            for (int c = 0; c < channels; ++c)
            {
                const RowSums& used = sums.weights(x, c) > 0 ? sums : cells;
                sums.values(x, c) = used.values(x, c) / used.weights(x, c) + signal_.origins[c];
                heaviest = std::max(heaviest, used.weights(x, c));
            }
            // However small a share of its cell a valid pixel has, the cell must not become a hole.
            if (!weights.empty())
                weights(y, x) =
                    heaviest > 0 ? std::clamp(static_cast<float>(heaviest), 2 * kLightestPixel, 1.f) : 0;
        }
        sums.values.reshape(channels, 1).convertTo(pixels.row(y), pixels.depth());
    }

    const Signal& signal_;
    Footprint usual_, whole_;
};

} // namespace

Signal shrink(const Signal& signal, Size size, int interpolation)
{
    if (signal.pixels.size() == size)
        return signal;
    const int depth = signal.pixels.depth();
    if (signal.valid.empty() && signal.channels() <= 4 &&
        (depth == CV_8U || depth == CV_16U || depth == CV_32F))
    {
        Mat small;
        resize(signal.pixels, small, size, 0, 0, interpolation);
        if (depth != CV_32F || checkRange(small))
            return {small, signal.range};
    }
    const WeightedResize small(signal, size, interpolation);
    return {small.pixels, signal.range, small.weights};
}

Inputs shrink(const Inputs& inputs, Size size, int interpolation, const Signal* smallGuide)
{
    Inputs small = inputs;
    small.source = smallGuide && inputs.selfGuided ? *smallGuide : shrink(inputs.source, size, interpolation);
    if (inputs.selfGuided)
        small.guide = small.source.unweighted();
    else
        small.guide = smallGuide ? *smallGuide : shrink(inputs.guide, size, interpolation);
    return small;
}

} // namespace cv::epgif
