// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/ghosts/shares.hpp"

namespace cv::epgif::fusion {

/// A frame, ready to be blended.
struct BlendInput
{
    Size size;
    LayerRows rows;      ///< Reads the frame, with its ghosts painted over.
    Thumbnail thumbnail; ///< Has that paint, if any.
    PaintedShare paintedShare;
    Weigher weigher;
    bool dark; ///< Whether it is darker than the middle frame. Only Wang 2019 asks.
};

/// The Gaussian pyramids of one frame and of its weights, by level.
///
/// Level 0 of both is empty, and FinestLevel reads it in bands, except in two cases. If the preset smooths
/// level 0, it holds the weights and the frame's luma. If it is the only level, it holds weights and colours.
struct FramePyramids
{
    /// The image one level up; null at the top.
    const Layer* above(size_t level) const { return level + 1 < image.size() ? &image[level + 1] : nullptr; }

    std::vector<Layer> image;
    std::vector<Mat1f> weights;
};

/// Builds levels 0 to `top`. The weights are divided by `surveyTotal`, reduced, and then smoothed as the
/// preset says.
FramePyramids buildPyramids(const BlendInput& frame, const Preset& preset, const PyramidOps& pyramid, int top,
                            const Mat1f& surveyTotal);

} // namespace cv::epgif::fusion
