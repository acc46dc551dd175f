// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/matches.hpp"

namespace cv::epgif::align {

/// The simplest of a shift, a rotation, a zoom and a homography that explains most of the matches about as
/// well as any. `guess` is the motion at which they were measured, and `size` that of the image.
Motion fitMotion(const std::vector<Match>& matches, const Motion& guess, Size size);

/// How many matches `motion` meets and `rival` does not. Those on straight edges, which suit many motions,
/// count for little.
double supportFor(const std::vector<Match>& matches, const Motion& motion, const Motion& rival);

/// How near a fitted motion is to those that need no resampling. Distances are root mean squares over the
/// matches that it meets.
struct Nearness
{
    Motion whole = Motion::eye(); ///< The nearest shift by whole pixels.
    double toWhole = 0;
    double toStill = 0; ///< It is 0 if the matches are too few or too vague to show any motion.
};

Nearness nearnessOf(const std::vector<Match>& matches, const Motion& motion);

} // namespace cv::epgif::align
