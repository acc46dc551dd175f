// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/matches.hpp"

namespace cv::epgif::align {

/// Fits four models robustly: a shift, that with a rotation, that with a zoom, and a homography. Returns the
/// one with the least cost, after a penalty for each parameter. `guess` is the motion at which the matches
/// were measured, and `size` that of the image.
Motion fitMotion(const std::vector<Match>& matches, const Motion& guess, Size size);

/// The weight of the matches that `motion` explains and `rival` does not. Matches on straight edges, which
/// suit many motions, count for little.
double supportFor(const std::vector<Match>& matches, const Motion& motion, const Motion& rival);

/// How far a fitted motion is from those that need no resampling. Distances are in pixels, as root mean
/// squares over its inliers.
struct RoundingErrors
{
    Motion wholeShift = Motion::eye(); ///< The nearest shift by whole pixels.
    double toWholeShift = 0;
    double toIdentity = 0; ///< 0 if the matches are too few or too vague to show any motion.
};

RoundingErrors roundingErrorsOf(const std::vector<Match>& matches, const Motion& motion);

} // namespace cv::epgif::align
