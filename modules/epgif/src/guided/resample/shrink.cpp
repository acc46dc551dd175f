#include "guided/resample/shrink.hpp"

#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

struct Tap
{
    int position;
    double share;
};

/// For each small pixel along an axis, the large ones that cv::resize would draw it from.
std::vector<std::vector<Tap>> tapsOf(int length, int smallLength, int interpolation)
{
    const double step = static_cast<double>(length) / smallLength;
    std::vector<std::vector<Tap>> taps(smallLength);
    for (int i = 0; i < smallLength; ++i)
    {
        // Interpolating is taking the mean over the width of one large pixel.
        const double width = interpolation == INTER_AREA ? step : 1, from = (i + 0.5) * step - width / 2;
        for (int at = std::max(cvFloor(from), 0); at < std::min<double>(from + width, length); ++at)
            if (const double share =
                    (std::min<double>(at + 1, from + width) - std::max<double>(at, from)) / width;
                share > 1e-9)
                taps[i].push_back({at, share});
    }
    return taps;
}

/// cv::resize for any depth, channel count, holes and weights. It holds only rows.
class WeightedResize
{
public:
    WeightedResize(const Signal& signal, Size size, int interpolation)
        : pixels(size, CV_MAKETYPE(exactDepth(signal.pixels.depth()), signal.channels())),
          weights(signal.weights.empty() ? Size() : size), signal_(signal),
          down_(tapsOf(signal.pixels.rows, size.height, interpolation)),
          across_(tapsOf(signal.pixels.cols, size.width, interpolation))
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
        for (const Tap& row : down_[y])
        {
            const Mat values = floatsOf(signal_.pixels.row(row.position), CV_64F);
            const uchar* valid = signal_.valid.empty() ? nullptr : signal_.valid.ptr(row.position);
            const float* own = weights.empty() ? nullptr : signal_.weights.ptr<float>(row.position);
            for (int x = 0; x < pixels.cols; ++x)
                for (const auto& [at, share] : across_[x])
                {
                    const double weight = row.share * share * (own ? own[at] : 1) * (!valid || valid[at]);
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
    std::vector<std::vector<Tap>> down_, across_;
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
