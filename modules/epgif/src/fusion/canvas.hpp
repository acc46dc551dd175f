// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/strip.hpp"

namespace cv::epgif::fusion {

/// The result's memory. Each row holds its planes side by side until it is finished, so no second copy is
/// made.
class Canvas
{
public:
    /// `linear` asks for light rather than the curve of sRGB. `padded` says that alpha is to stay 0.
    Canvas(Size size, int channels, bool linear, bool padded)
        : size_(size), channels_(channels), linear_(linear), padded_(padded)
    {
    }

    Size size() const { return size_; }
    size_t colors() const { return channels_ < 3 ? 1 : 3; }

    /// The planes, which it allocates when first asked. Alpha, if there is any, is their coverage.
    const Layer& planes();

    void clear(Range rows) const;

    /// Raises alpha to a frame's coverage, which may be empty.
    void cover(const Strip& coverage, Range rows) const;

    /// Clips the planes to [0, 1], and makes pixels of them.
    void finish(Range rows) const;

    const Mat& image() const { return image_; }

private:
    Size size_;
    int channels_;
    bool linear_, padded_;
    Mat image_;
    Layer planes_;
};

} // namespace cv::epgif::fusion
