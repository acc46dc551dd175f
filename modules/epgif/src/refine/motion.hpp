// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The motion between two frames, as one shift for each tile, for steadying a video.
//
// It is Lucas and Kanade's method ("An Iterative Image Registration Technique with an Application to Stereo
// Vision", 1981), from coarse to fine. cv::DISOpticalFlow lies outside core and imgproc, and does much that
// is not needed here: only the tiles along an edge are tracked. Pixels are weighted, so that a tile on a
// subject's outline follows the subject and not what lies behind it.

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif::refine {

/// The side of a tile, in cells of its level.
constexpr int kMotionTile = 12;

/// The tile at column x and row y of a plane, whose last tiles are cut short.
Rect tileAt(Point index, int side, Size plane);

/// Writes to `out` what lies in `area` + `shift` of `plane`, interpolated bilinearly. The border is repeated.
/// `out` has the size of `area`.
void readShifted(const Mat1f& plane, Rect area, Point2f shift, Mat1f& out);

/// For each tile of `now[0]` that is nonzero in `wanted`, the shift to where its content lay in `before[0]`.
/// The first three arguments are pyramids of one shape, finest first. `weights` run from 0 to 1.
Mat_<Point2f> motionOf(const std::vector<Mat1f>& now, const std::vector<Mat1f>& before,
                       const std::vector<Mat1f>& weights, const Mat1b& wanted);

} // namespace cv::epgif::refine
