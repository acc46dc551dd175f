// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/projection.hpp"

namespace cv::epgif::refine {

/// What an unknown pixel of a trimap reads as.
constexpr float kUnknown = 0.5f;

/// The value of full foreground in a mask of some depth.
struct MaskUnits
{
    int depth = -1;
    double opaque = 0;
};

/// A checked mask or matte, whose values are read as alpha from 0 to 1.
class Mask
{
public:
    /// `kind` is a MaskKind. Errors name `argument`. In a stream, `before` is the previous mask's units. A
    /// mask that is faint in those keeps them, so that the noise in a frame without a subject stays faint.
    Mask(InputArray array, const char* argument, int kind, MaskUnits before = {});

    const Mat& pixels() const { return pixels_; }
    MaskUnits units() const { return {pixels_.depth(), opaque_}; }
    /// Never MASK_AUTO, and MASK_PROBABILITY for logits.
    int kind() const { return kind_; }

    /// Row y, at the mask's own size. It may be computed into `buffer`.
    const float* row(int y, float* buffer) const;

    /// The alpha, stretched over a photo, and shrunk along each axis where it is larger than `most`.
    CellMeans alphaOver(Size photo, Size most) const;

    /// A trimap at the photo's size: 0, 1 or kUnknown.
    Mat1f trimapOver(Size photo) const;

private:
    Mat pixels_;
    int kind_;
    bool logits_;
    bool isAlpha_ = false; ///< Whether the pixels are floats that need no conversion.
    double clear_ = 0, opaque_ = 1;
    float knownWithin_ = 0; ///< A trimap's pixel is known if its alpha is this near to 0 or 1.
};

/// Hands alpha to `dst` at `depth`: opaque is 1 in floats, and the largest value of an integer type. Unless
/// `copy` is set, `dst` may come to share the plane.
void deliverMatte(const Mat1f& alpha, int depth, bool copy, OutputArray dst);

} // namespace cv::epgif::refine
