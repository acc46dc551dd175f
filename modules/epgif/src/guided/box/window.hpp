// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/values.hpp"

namespace cv::epgif::box {

/// Sums over the square window around each pixel, at a cost that does not depend on the radius.
class Window
{
public:
    Window(Size size, int radius, bool reflected)
        : Window(size, radius, reflected ? BORDER_REFLECT : BORDER_CONSTANT, Rect({}, size))
    {
    }

    /// The windows around `centres`, which may lie outside a plane of `size`. Sums then have the size of
    /// `centres`. `border` is BORDER_CONSTANT, which clips the windows, BORDER_REPLICATE or BORDER_REFLECT.
    Window(Size size, int radius, int border, const Rect& centres);

    /// Uses cv::boxFilter, whose running sum is accurate to about 1e-15 of the plane's largest value. Falls
    /// back to localSum() for large values, and for windows that are tiny, exceed the image or have other
    /// centres.
    Values sum(const Mat1d& plane) const;

    /// Never subtracts, so a window's sum is untouched by what lies outside it, however large.
    Values localSum(const Mat1d& plane) const;

    /// The number of pixels in each window.
    const Values& area() const { return area_; }

private:
    int radius_, border_;
    Rect centres_;
    Values area_;
};

} // namespace cv::epgif::box
