// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/resample/shrink.hpp"

#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/taps.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

/// A tap of less weight is a rounding error. If it counted, its pixel could fill a hole on its own.
constexpr double kLeastTap = 1e-9;

/// The pitches are given in source pixels, so that positions are multiples of one rounded step, as in
/// cv::resize.
Taps<double> shrinkingTaps(int from, int to, int interpolation)
{
    return {from, 1, to, static_cast<double>(from) / to, interpolation};
}

/// cv::resize for any depth, channel count, holes and weights. It holds only rows.
class WeightedResize
{
public:
    WeightedResize(const Signal& signal, Size size, int interpolation)
        : pixels(size, CV_MAKETYPE(exactDepth(signal.pixels.depth()), signal.channels())),
          weights(signal.weights.empty() ? Size() : size), signal_(signal),
          down_(shrinkingTaps(signal.pixels.rows, size.height, interpolation)),
          across_(shrinkingTaps(signal.pixels.cols, size.width, interpolation))
    {
        forEachTask(size.height, [&](int y) { makeRow(y); });
    }

    Mat pixels;
    Mat1f weights; ///< Empty if the signal has none.

private:
    void makeRow(int y)
    {
        const int channels = signal_.channels();
        const double largest = kLargestUsable * signal_.range;
        Mat1d sums(pixels.cols, channels, 0.0), totals(pixels.cols, channels, 0.0);
        for (int j = 0, row = down_.first(y); j < down_.count(); ++j, ++row)
        {
            const double rowShare = down_.weightsAt(y)[j];
            if (rowShare <= kLeastTap)
                continue;
            const Mat values = floatsOf(signal_.pixels.row(row), CV_64F);
            const uchar* valid = signal_.valid.empty() ? nullptr : signal_.valid.ptr(row);
            const float* own = weights.empty() ? nullptr : signal_.weights.ptr<float>(row);
            for (int x = 0; x < pixels.cols; ++x)
                for (int k = 0, at = across_.first(x); k < across_.count(); ++k, ++at)
                {
                    const double share = across_.weightsAt(x)[k];
                    if (share <= kLeastTap)
                        continue;
                    const double weight = rowShare * share * (own ? own[at] : 1) * (!valid || valid[at]);
                    for (int c = 0; c < channels; ++c)
                    {
                        const double value = values.ptr<double>()[at * channels + c] - signal_.origins[c];
                        const bool usable = std::abs(value) < largest;
                        sums(x, c) += usable ? weight * value : 0;
                        totals(x, c) += usable ? weight : 0;
                    }
                }
        }
        for (int x = 0; x < pixels.cols; ++x)
        {
            for (int c = 0; c < channels; ++c)
                sums(x, c) = sums(x, c) / totals(x, c) + signal_.origins[c];
            if (!weights.empty())
                weights(y, x) =
                    static_cast<float>(std::min(*std::max_element(totals[x], totals[x] + channels), 1.0));
        }
        sums.reshape(channels, 1).convertTo(pixels.row(y), pixels.depth());
    }

    const Signal& signal_;
    Taps<double> down_, across_;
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
