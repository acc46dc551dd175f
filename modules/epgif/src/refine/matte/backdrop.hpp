// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/matte/layers.hpp"

// What composite.cpp draws a subject over. Each result is a new image of the photo's size and colour
// channels, at layerDepthOf().
namespace cv::epgif::refine {

/// The smooth foreground, which also continues over the background. `colors` gives the size and type.
Mat continuedForeground(const Layers& layers, const Mat& colors);

/// The coarsest pyramid level at which a Gaussian of `sigma` pixels is still smooth.
int levelOfBlur(double sigma);

/// The background under a Gaussian, in which only its visible part counts. `layers` must reach down to
/// levelOfBlur().
Mat blurredBackground(const Layers& layers, double sigma, const Mat& colors);

/// The `background` argument of replaceBackground(), checked and fitted to the photo.
Mat fittedBackground(InputArray background, const Mat& photo);

} // namespace cv::epgif::refine
