// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// A checked mask or matte, whose values are read as alpha from 0 to 1.
class Mask
{
public:
    /// With `stretchTwoValues`, a mask of exactly two values reads them as 0 and 1. Errors name `argument`.
    Mask(InputArray array, const char* argument, bool stretchTwoValues);

    const Mat& pixels() const { return pixels_; }
    bool hasTwoValues() const { return twoValues_; }

    /// The alpha, stretched over a photo, and shrunk along each axis where it is larger than `most`.
    CellMeans alphaOver(Size photo, Size most) const;

private:
    Mat pixels_;
    bool twoValues_ = false;
    double clear_ = 0, opaque_ = 1;
};

/// Alpha as an image of `depth`: opaque is 1 in floats, and the largest value of an integer type.
Mat matteAt(const Mat1f& alpha, int depth);

} // namespace cv::epgif::refine
