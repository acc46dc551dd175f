// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/projection.hpp"

// Guards that keep a long reach from harming what the mask has right. In each, `mask` has the size of `alpha`
// and is opaque at 255.
namespace cv::epgif::refine {

/// Puts back the parts and gaps of the mask that are only a few cells wide, which coarser levels have erased.
/// The steps that follow keep those that the photo bears out. So a small thing gets a short reach.
void restoreThinParts(const Mat1b& mask, Mat1f& alpha);

/// Closes the holes that the mask does not have, such as teeth before a white wall. Each is filled to the
/// alpha at which it would spill over to the mask's background. Up to `depth` cells inside the mask a hole
/// stays, as it may be a gap in the hair.
void closeHoles(const Mat1b& mask, int depth, Mat1f& alpha);

/// Gives `alpha`, on `grid`, the value of `means` wherever those are solid for `cells` of their cells around.
void restoreSolid(const CellMeans& means, int cells, const Grid& grid, Mat1f& alpha);

} // namespace cv::epgif::refine
