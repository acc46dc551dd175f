// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif {

/// As Mat::create, for a plane that will be written whole. Linux is asked to back a large one with huge
/// pages, since faulting in small ones can take longer than the pass that fills them.
void createPlane(Mat& plane, Size size, int type = CV_32F);

inline Mat newPlane(Size size, int type = CV_32F)
{
    Mat plane;
    createPlane(plane, size, type);
    return plane;
}

} // namespace cv::epgif
