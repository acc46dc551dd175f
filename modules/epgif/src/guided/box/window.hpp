// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif::box {

/// Sums over the square window around each pixel, at a cost that does not depend on the radius.
class Window
{
public:
    Window(Size size, int radius, bool reflected);

    /// Uses cv::boxFilter, whose running sum is accurate to about 1e-15 of the plane's largest value. Falls
    /// back to localSum() for large values, and for windows that are tiny or exceed the image.
    Mat1d sum(const Mat1d& plane) const;

    /// Never subtracts, so a window's sum is untouched by what lies outside it, however large.
    Mat1d localSum(const Mat1d& plane) const;

    /// The number of pixels in each window.
    const Mat1d& area() const { return area_; }

private:
    int radius_;
    bool reflected_;
    Mat1d area_;
};

} // namespace cv::epgif::box
