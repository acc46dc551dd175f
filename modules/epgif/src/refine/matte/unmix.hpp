// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// Restores the softness that steep filtering takes from hair. Near its edge, `alpha` moves towards the
/// position of each pixel's colour between the solid background (0) and foreground (1) around it, as far as
/// their colours can be told apart. `half` is the matte at level 1, "around" is a few cells of `level`, and
/// `chromaLoss` is ChromaState::loss.
void unmixEdges(PhotoPyramid& photo, const Mat1f& half, int level, float chromaLoss, Mat1f& alpha);

} // namespace cv::epgif::refine
