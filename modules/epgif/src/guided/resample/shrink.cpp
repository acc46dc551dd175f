#include "guided/resample/shrink.hpp"

#include "image/arrays.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

/// Takes any depth, channel count and holes. A pixel that draws on holes alone becomes NaN.
Mat resizeByPlanes(const Signal& signal, Size size, int interpolation)
{
    Mat resized(size, CV_64FC(signal.channels()));
    for (int c = 0; c < signal.channels(); ++c)
    {
        const Plane plane = signal.plane(c);
        Mat1d values, known;
        resize(plane.values, values, size, 0, 0, interpolation);
        resize(plane.known.empty() ? Mat1d(plane.values.size(), 1.0) : plane.known, known, size, 0, 0,
               interpolation);
        signal.store(values / known, c, resized);
    }
    return resized;
}

} // namespace

Signal shrink(const Signal& signal, Size size, int interpolation)
{
    if (signal.pixels.size() == size)
        return signal;
    const int depth = signal.pixels.depth();
    Mat small;
    if (signal.valid.empty() && signal.channels() <= 4 &&
        (depth == CV_8U || depth == CV_16U || depth == CV_32F))
        resize(signal.pixels, small, size, 0, 0, interpolation);
    if (small.empty() || (isFloatDepth(depth) && !checkRange(small)))
        small = resizeByPlanes(signal, size, interpolation);
    return {small, signal.range};
}

Inputs shrinkTo(const Inputs& inputs, const Signal& smallGuide, int interpolation)
{
    Inputs small = inputs;
    small.guide = smallGuide;
    small.source =
        inputs.selfGuided ? small.guide : shrink(inputs.source, smallGuide.pixels.size(), interpolation);
    return small;
}

} // namespace cv::epgif
