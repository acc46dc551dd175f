// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/strip.hpp"

namespace cv::epgif::fusion {

/// The result's memory, in which level 0 is also summed, so that no second full-size image is needed. Until
/// finish(), a row holds its channels one after another (BBB...GGG...RRR...) rather than interleaved.
class Canvas
{
public:
    /// `linear` asks for a result in linear light rather than sRGB. With `alphaIsPadding`, alpha stays 0.
    Canvas(Size size, int channels, bool linear, bool alphaIsPadding)
        : size_(size), channels_(channels), linear_(linear), alphaIsPadding_(alphaIsPadding)
    {
    }

    Size size() const { return size_; }
    size_t colors() const { return channels_ < 3 ? 1 : 3; }

    /// The channels as planes, with alpha as their coverage. The first call allocates the image.
    const Layer& planes();

    void clear(Range rows) const;

    /// alpha = max(alpha, coverage). An empty coverage is that of an opaque frame.
    void cover(const Strip& coverage, Range rows) const;

    /// Clips the rows to [0, 1], and interleaves their channels.
    void finish(Range rows) const;

    const Mat& image() const { return image_; }

private:
    Size size_;
    int channels_;
    bool linear_, alphaIsPadding_;
    Mat image_;
    Layer planes_;
};

} // namespace cv::epgif::fusion
