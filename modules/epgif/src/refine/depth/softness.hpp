// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// How much detail a network's map really holds. A network works at a few hundred pixels, its edges are soft
// even there, and its output is often enlarged before it is saved.

#include <opencv2/core.hpp>

namespace cv::epgif::refine {

/// The map at the size that it was enlarged from by nearest, bilinear or bicubic interpolation; or the map
/// itself if it shows no trace of that. `quantum` is the step to which its values were rounded since.
Mat1f beforeEnlarging(const Mat1f& map, float quantum);

/// The standard deviation of the Gaussian that blurs the map's strongest jumps, in pixels, or 0 if it has
/// none.
double blurOf(const Mat1f& map, float quantum);

} // namespace cv::epgif::refine
