// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/strip.hpp"

namespace cv::epgif::fusion {

/// What the numbers of the frames mean.
struct Encoding
{
    double range = 0;    ///< The value of white; 0 for the depth's nominal range.
    bool linear = false; ///< Whether values are linear light. They are then encoded as sRGB for the fusion.
};

/// Converts a row of the result from sRGB back to linear light, in place.
void decodeRow(float* row, int width);

/// Statistics of a frame's visible pixels.
struct FrameStatistics
{
    double meanLuma;
    double greatest; ///< In the frame's own units. It is just 255 for bytes that cannot be out of range.
};

/// What a scan of a frame's alpha found. The defaults describe a frame without alpha.
struct AlphaSummary
{
    double fullCoverage = 1; ///< The value of alpha that means opaque.
    bool opaque = true;      ///< Whether the frame is read without a coverage.
    /// Whether alpha is 0 throughout. The frame then reads as opaque, and Stack decides whether that alpha is
    /// padding, as in BGRX.
    bool blank = false;
};

/// One exposure as the user gave it, read as layers in [0, 1].
class Frame
{
public:
    /// The image has passed StackShape::check(). Its alpha is scanned, unless the summary is `known`.
    Frame(Mat image, size_t index, Encoding encoding, const AlphaSummary* known = nullptr);

    Size size() const { return image_.size(); }
    const AlphaSummary& alphaSummary() const { return summary_; }

    /// Throws on values that are not finite or far out of range, unless they are transparent.
    FrameStatistics measure() const;

    /// Transparent pixels are 0. The layer may share the frame's memory, so it is not to be written.
    Layer rows(Range rows) const;

private:
    double white() const;
    bool isOpaque() const { return summary_.opaque; }
    AlphaSummary scanAlpha() const;
    Layer unitRows(Range rows) const;

    Mat image_;
    String name_;
    Encoding encoding_;
    Mat alpha_; ///< Empty if the frame is opaque.
    AlphaSummary summary_;
};

/// Throws if a 16-bit stack with no range set looks like 12- or 14-bit data. `greatest` is its largest value.
void requireFullDepth(double greatest, int depth, Encoding encoding);

} // namespace cv::epgif::fusion
