// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/channels.hpp"

#include "core/errors.hpp"
#include "image/depths.hpp"
#include "image/weights.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>

namespace cv::epgif {

void copyChannels(const Mat& from, int first, int count, const Mat& to, int target)
{
    const auto asBits = [](const Mat& m) {
        return isHalfDepth(m.depth()) ? Mat(m.size(), CV_16UC(m.channels()), m.data, m.step) : m;
    };
    std::vector<int> pairs;
    for (int c = 0; c < count; ++c)
        pairs.insert(pairs.end(), {first + c, target + c});
    const Mat source = asBits(from);
    Mat destination = asBits(to);
    mixChannels(&source, 1, &destination, 1, pairs.data(), count);
}

Mat someChannels(const Mat& image, Range channels)
{
    if (channels.size() == image.channels())
        return image;
    Mat part(image.size(), CV_MAKETYPE(image.depth(), channels.size()));
    copyChannels(image, channels.start, channels.size(), part, 0);
    return part;
}

void convertToFloats(const Mat& image, const Mat& result, double scale)
{
    const auto convertExactly = [&](auto zero) {
        using T = decltype(zero);
        Mat doubles = result;
        for (int y = 0; y < image.rows; ++y)
            std::transform(image.ptr<T>(y), image.ptr<T>(y) + image.cols * image.channels(),
                           doubles.ptr<double>(y),
                           [&](T value) { return static_cast<double>(value) * scale; });
    };
    if (result.depth() != CV_64F || !visitWideInteger(image.depth(), convertExactly))
        image.convertTo(result, result.depth(), scale);
}

Mat floatsOf(const Mat& image, int depth, double scale)
{
    Mat result(image.size(), CV_MAKETYPE(depth, image.channels()));
    convertToFloats(image, result, scale);
    return result;
}

Mat viewAsFloats(const Mat& image, int depth)
{
    return image.depth() == depth ? image : floatsOf(image, depth);
}

Mat withoutHalves(const Mat& image)
{
    return isHalfDepth(image.depth()) ? floatsOf(image, CV_32F) : image;
}

Mat channelOf(const Mat& image, int channel)
{
    return someChannels(image, {channel, channel + 1});
}

Mat leadingChannels(const Mat& image, int count)
{
    return someChannels(image, {0, count});
}

void putChannel(const Mat& plane, int channel, Mat& image)
{
    copyChannels(plane, 0, 1, image, channel);
}

Mat joinChannels(const std::vector<Mat>& parts)
{
    Mat image;
    if (!isHalfDepth(parts[0].depth()))
    {
        merge(parts, image);
        return image;
    }
    std::vector<Mat> floats(parts.size());
    for (size_t i = 0; i < parts.size(); ++i)
        parts[i].convertTo(floats[i], CV_32F);
    joinChannels(floats).convertTo(image, parts[0].depth());
    return image;
}

int channelsIn(const std::vector<Mat>& parts)
{
    int channels = 0;
    for (const Mat& part : parts)
        channels += part.channels();
    return channels;
}

Mat alphaOf(const Mat& image)
{
    return withoutHalves(channelOf(image, image.channels() - 1));
}

Mat visiblePixels(const Mat& image)
{
    return hasAlpha(image) ? visibleUnder(alphaOf(image)) : Mat();
}

Mat lumaOf(const Mat& image, const char* argument)
{
    if (image.channels() > 4)
        EPGIF_REFUSE("%s has %d channels; it must have 1 to 4 to give a luma", argument, image.channels());
    if (image.channels() <= 2)
        return leadingChannels(image, 1);
    Mat luma;
    if (image.depth() == CV_8U || image.depth() == CV_16U || image.depth() == CV_32F)
    {
        cvtColor(image, luma, COLOR_BGR2GRAY);
        return luma;
    }
    transform(floatsOf(leadingChannels(image, 3), CV_64F), luma,
              Matx13d(kLumaOfBlue, kLumaOfGreen, kLumaOfRed));
    return luma;
}

} // namespace cv::epgif
