// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/resample/widen.hpp"

#include "image/taps.hpp"

#include <algorithm>
#include <utility>

namespace cv::epgif {

Widener::Widener(int smallWidth, int width, int channels, const RowKernels& kernels)
    : kernels_(kernels), channels_(channels), count_(width * channels)
{
    const Taps<float> taps(smallWidth, width, INTER_LINEAR);
    for (int x = 0; x < width; ++x)
    {
        const Blend blend = taps.blend(x);
        for (int c = 0; c < channels; ++c)
        {
            indices_.push_back(blend.first * channels + c);
            shares_.push_back(blend.share);
        }
    }
    const int lanes = kernels.lanes;
    indices_.resize(alignSize(count_, lanes), int{indices_.back()});
    shares_.resize(indices_.size());
    for (auto vector = indices_.begin(); vector != indices_.end(); vector += lanes)
    {
        bases_.push_back(*std::min_element(vector, vector + lanes));
        for (auto index = vector; index != vector + lanes; ++index)
        {
            *index -= bases_.back();
            near_ &= *index < lanes;
        }
    }
}

WideRows::WideRows(const Widener& widener, Mat band, int first)
    : widener_(widener), band_(std::move(band)), first_(first),
      padded_((band_.cols + 1) * widener.channels_ + kVectorSlack),
      wide_(2, static_cast<int>(alignSize(widener.count_, kVectorSlack)))
{
}

const float* WideRows::operator[](int y)
{
    EPGIF_ASSERT(isIn(y, Range(first_, first_ + band_.rows)));
    float* const row = wide_[y % 2];
    if (std::exchange(held_[y % 2], y) == y)
        return row;
    const int channels = widener_.channels_, length = band_.cols * channels;
    std::copy_n(band_.ptr<float>(y - first_), length, padded_.data());
    std::copy_n(&padded_[length - channels], channels, &padded_[length]);
    widener_.kernels_.widen({padded_.data(), widener_.bases_.data(), widener_.indices_.data(),
                             widener_.shares_.data(), widener_.near_, channels, widener_.count_, row});
    return row;
}

} // namespace cv::epgif
