// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/frame.hpp"
#include "pyramid/pyramid.hpp"

namespace cv::epgif::fusion {

/// A reduced 8-bit copy of a frame, in which what moved is found and painted over.
struct Thumbnail
{
    /// `half` is level 1 of the frame, whole.
    static Thumbnail of(const PyramidOps& pyramid, const Frame& frame, const Layer& half);

    /// In grey levels.
    Mat1f luma() const;

    /// Takes rows of the full-size frame, and replaces what moved by the enlarged paint.
    Layer deghosted(const PyramidOps& pyramid, Layer rows) const;

    /// Lowers rows of the frame's full-size weights under enlarged paint, which has no fine detail to give.
    void discountPaint(const PyramidOps& pyramid, const Strip& weights, Range rows) const;

    int level = 0; ///< The level of the frame's pyramid that the thumbnail shows.
    std::vector<Mat1b> colors;
    Mat1b covered; ///< A mask of the visible pixels.
    Mat1b painted; ///< A mask of the pixels that were painted over; empty if nothing moved.

private:
    /// These take rows of the frame, and its size.
    Range rowsOver(Range rows, Size frame) const;
    bool hasPaintOver(Range rows, Size frame) const;
    Strip enlarged(const PyramidOps& pyramid, const Mat1b& plane, Range rows, Size frame) const;
};

} // namespace cv::epgif::fusion
