// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "enhance/photo/photo_rows.hpp"

#include "enhance/photo/constants.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/signal.hpp"

namespace cv::epgif::photo {
namespace {

template <class T>
void scaleRows(Mat_<T> values, const Mat1f& fractions, T black)
{
    const auto scaled = [black](T value, float fraction) {
        return fraction == 0 ? value : value + (value - black) * fraction;
    };
    for (int y = 0; y < values.rows; ++y)
        mapRow(values.cols, values[y], scaled, values[y], fractions[y]);
}

float trapezoid(float x, const float (&corners)[4])
{
    const float rising = (x - corners[0]) / (corners[1] - corners[0]),
                falling = (corners[3] - x) / (corners[3] - corners[2]);
    return bounded(std::min(rising, falling), 0, 1);
}

} // namespace

PhotoRows::PhotoRows(Mat image)
    : image_(std::move(image)), visible_(visiblePixels(image_)),
      black_(opaqueLevel(image_.depth()) - nominalRange(image_.depth()))
{
    if (!isFinite(image_))
        for (int c = 0; c < colorChannels(image_); ++c)
            visible_ = weightsOf(channelOf(image_, c), visible_) > 0;
    if (!excludesAny(visible_))
        visible_.release();
}

Layer PhotoRows::read(Range rows) const
{
    std::vector<Mat> planes;
    split(withoutHalves(image_.rowRange(rows)), planes);
    const double range = nominalRange(image_.depth());
    Layer layer;
    for (int c = 0; c < colorChannels(image_); ++c)
    {
        Strip& color = layer.colors.emplace_back(rows, size());
        planes[c].convertTo(color.held, CV_32F, 1 / range, -black_ / range);
        if (isFloatDepth(image_.depth()))
            mapRows(
                rows, color, [](float value) { return bounded(value, 0, 1); }, color);
        if (!visible_.empty())
            color.held.setTo(0, visible_.rowRange(rows) == 0);
    }
    if (!visible_.empty())
        layer.coverage = {floatsOf(visible_.rowRange(rows), CV_32F, 1.0 / 255), rows, image_.rows};
    return layer;
}

void PhotoRows::writeScaled(const Strip& change, const Mat& result) const
{
    const Range rows = change.range();
    std::vector<Mat> perChannel(colorChannels(image_), change.held);
    if (colorChannels(image_) < image_.channels())
        perChannel.push_back(Mat1f(change.held.size(), 0.f));
    const Mat1f fractions = joinChannels(perChannel).reshape(1);

    Mat values, band = result.rowRange(rows);
    image_.rowRange(rows).convertTo(values, exactDepth(image_.depth()));
    if (values.depth() == CV_32F)
        scaleRows<float>(values.reshape(1), fractions, static_cast<float>(black_));
    else
        scaleRows<double>(values.reshape(1), fractions, black_);
    storeSaturated(values, band);
    if (!visible_.empty())
        image_.rowRange(rows).copyTo(band, visible_.rowRange(rows) == 0);
}

float skinLikeness(float blue, float green, float red)
{
    // The offsets keep the noise of dark and of grey pixels from deciding.
    const float warmth = red - blue;
    return trapezoid(warmth / (red + 4 * kGreyLevel), kSkinSaturation) *
           trapezoid((green - blue) / std::max(warmth, kGreyLevel), kSkinHue);
}

} // namespace cv::epgif::photo
