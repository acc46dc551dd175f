// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/canvas.hpp"

#include "fusion/frame.hpp"
#include "image/alpha.hpp"

namespace cv::epgif::fusion {

const Layer& Canvas::planes()
{
    if (!image_.empty())
        return planes_;
    image_ = newPlane(size_, CV_32FC(channels_));
    std::vector<Strip> planes(channels_);
    for (int c = 0; c < channels_; ++c)
        planes[c] = Mat1f(image_.reshape(1).colRange(c * size_.width, (c + 1) * size_.width));
    planes_ = layerOf(std::move(planes), hasAlpha(image_));
    return planes_;
}

void Canvas::clear(Range rows) const
{
    image_.rowRange(rows).setTo(0);
}

void Canvas::cover(const Strip& coverage, Range rows) const
{
    if (planes_.coverage.empty() || alphaIsPadding_)
        return;
    Mat alpha = planes_.coverage.rows(rows);
    if (coverage.empty())
        alpha.setTo(1);
    else
        max(alpha, coverage.rows(rows), alpha);
}

void Canvas::finish(Range rows) const
{
    Mat1f held(channels_, size_.width);
    std::vector<Mat> channels(channels_);
    for (int c = 0; c < channels_; ++c)
        channels[c] = held.row(c);
    for (int y = rows.start; y < rows.end; ++y)
    {
        mapRow(
            channels_ * size_.width, held[0], [](float value) { return bounded(value, 0, 1); },
            image_.ptr<float>(y));
        if (linear_)
            decodeRow(held[0], static_cast<int>(colors()) * size_.width);
        merge(channels, image_.row(y));
    }
}

} // namespace cv::epgif::fusion
