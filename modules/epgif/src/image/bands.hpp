// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// Whether `array` is a vector of planes with more channels than one Mat can hold: 512, or 128 in OpenCV 5.
bool exceedsOneMat(InputArray array);

/// An image with any number of channels ("bands"), held as a few Mats ("batches") of consecutive channels.
struct Bands
{
    /// Takes what acceptImage() does, a vector of any number of planes, or a 3-D Mat of rows x columns x
    /// bands. The split depends only on the number of bands, and is even, so no small last batch is mistaken
    /// for a colour image.
    Bands(InputArray array, const char* argument);

    Size size() const { return batches[0].size(); }
    Mat band(int index) const;

    std::vector<Mat> batches;
    std::vector<Range> runs; ///< The bands of each batch.
    int count = 0;
};

} // namespace cv::epgif
