// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/strip.hpp"

namespace cv::epgif::fusion {

/// What the numbers of the frames mean.
struct Encoding
{
    double range = 0;    ///< White; 0 for that of the depth.
    bool linear = false; ///< Light, which is given the curve of sRGB for the fusion.
};

/// Takes a row of the result from that curve back to light.
void decodeRow(float* row, int width);

/// What one look at all the covered pixels of a frame tells.
struct Tones
{
    double meanLuma;
    double greatest; ///< In the frame's own units. Only looked for where it may be out of range.
};

/// One exposure as the user gave it, read as layers in [0, 1].
class Frame
{
public:
    /// The image has passed StackShape::check().
    Frame(Mat image, size_t index, Encoding encoding);

    Size size() const { return image_.size(); }
    bool isOpaque() const { return alpha_.empty(); }

    /// Whether its alpha is 0 throughout. It then reads as opaque, since that may be padding, as in BGRX.
    bool isBlank() const { return blank_; }

    /// Throws on values that are not finite or far out of range, unless they are transparent.
    Tones measure() const;

    /// Transparent pixels are 0. The layer may share the frame's memory, so it is not to be written.
    Layer rows(Range rows) const;

private:
    double white() const;
    void findCoverage();
    Layer unitRows(Range rows) const;

    Mat image_;
    String name_;
    Encoding encoding_;
    Mat alpha_; ///< Empty if it hides nothing.
    double opaque_ = 1;
    bool blank_ = false;
};

/// Throws if `greatest`, of all the frames of a stack, shows that they use only some bits of their depth.
void requireFullDepth(double greatest, int depth, Encoding encoding);

} // namespace cv::epgif::fusion
