#pragma once

#include "opencv2/epgif/filter.hpp"

// Images whose last channel, of two or four, is alpha. Filter::apply() cannot know that of a source, but the
// applications can.
namespace cv::epgif {

/// A CV_8UC1 mask of the pixels whose alpha is above 0; empty for an image without alpha. Where no pixel is
/// visible the channel is padding, as in BGRX, and all are.
Mat visiblePixels(const Mat& image);

/// A copy in which each pixel that is not `visible` holds the colour of the nearest that is.
Mat extendedOverHidden(const Mat& color, const Mat1b& visible);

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
