// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/steep/colors.hpp"

namespace cv::epgif::refine {

/// How a map lies over its photo.
struct Registration
{
    /// Where each measurement lies in the photo: at the centre of its cell, or for points at its top left
    /// corner if the colours there fit clearly better.
    Lattice lattice;
    /// How far to rely on the photo, as a factor on its colours: 1 if they change where the depth jumps, and
    /// near 0 if its edges lie some pixels off, as a Kinect's do.
    double contrast;
};

Registration registrationOf(const Colors& photo, const Measurements& depth, bool holdsPoints);

} // namespace cv::epgif::refine
