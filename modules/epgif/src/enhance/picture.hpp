// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/filter.hpp"

// Images whose last channel, of two or four, is alpha. Filter::apply() cannot know that of a source, but the
// applications can.
namespace cv::epgif {

/// A picture as a filter that guides itself is to see it.
struct Picture
{
    /// `lumaOnly` reduces colour to its luma, which is not rounded to the image's depth.
    Picture(const Mat& image, const Filter& filter, bool lumaOnly);

    /// Without alpha. For a filter that takes no mask, a hidden pixel holds the nearest visible colour.
    Mat color;
    Mat visible;     ///< As visiblePixels().
    double unit = 1; ///< One unit of `color`, in those of the image.
};

} // namespace cv::epgif
