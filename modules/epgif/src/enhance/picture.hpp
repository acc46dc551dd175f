// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/filter.hpp"

namespace cv::epgif {

/// An image, prepared for a self-guided filter. Filter::apply() treats alpha as one more channel, so it is
/// split off here, by the rule in image/alpha.hpp.
struct Picture
{
    /// `lumaOnly` reduces colour to its luma, which is not rounded to the image's depth.
    Picture(const Mat& image, const Filter& filter, bool lumaOnly);

    /// Without alpha. For a filter that takes no mask, a hidden pixel holds the nearest visible colour.
    Mat color;
    Mat visible;     ///< The mask that visiblePixels() gives; empty without alpha.
    double unit = 1; ///< Multiplying `color` by this gives the image's units.
};

} // namespace cv::epgif
