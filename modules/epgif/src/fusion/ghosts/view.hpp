// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/pyramid.hpp"

namespace cv::epgif::fusion {

/// A small copy of a frame, in bytes, in which what moved is found and painted over.
struct View
{
    static View of(const Pyramid& pyramid, Size frame, const LayerRows& rows);

    /// Rows of the frame, with what was painted over here in place of what moved.
    Layer mended(const Pyramid& pyramid, Layer rows) const;

    int level = 0; ///< Of the frame's pyramid.
    std::vector<Mat1b> colors;
    Mat1b covered;
    Mat1b painted; ///< A mask; empty if nothing moved.
};

} // namespace cv::epgif::fusion
