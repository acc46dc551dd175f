// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"

// A stereo pair, or a projector beside its camera, cannot measure the background that a near object hides
// from one of its two viewpoints. These shadows lie along the rows, between the object and that background.
namespace cv::epgif::refine {

/// What a map holds, which decides how much of a row's gaps are shadows.
enum class Shadows
{
    InDisparity,    ///< A matcher's holes are mostly shadows, so all but the widest gaps are taken for such.
    InInverseDepth, ///< A sensor also misses dark and shiny things, so a shadow is as long as those at its
                    ///< other jumps.
    InDistances     ///< Likewise, but nearer is less.
};

/// Fills each shadow from the farther end of its gap, in the map's own planes.
void fillShadows(Shadows kind, Measurements& depth);

} // namespace cv::epgif::refine
