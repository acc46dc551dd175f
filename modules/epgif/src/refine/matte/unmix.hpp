// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Gives back the softness that steep filtering takes from hair. Near its edge, `alpha` moves towards where
/// each pixel's colour lies between those of the solid foreground and background around it, as far as these
/// can be told apart. `half` is the matte at level 1, and "around" is a few cells of `level`.
void unmixEdges(Pyramid& photo, const Mat1f& half, int level, float chromaLoss, Mat1f& alpha);

} // namespace cv::epgif::refine
