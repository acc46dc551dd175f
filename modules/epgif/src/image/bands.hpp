// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// Whether `array` is a vector of planes with more channels than one Mat can hold: 512, or 128 in OpenCV 5.
bool exceedsOneMat(InputArray array);

/// An image with any number of channels, as a few images that each hold a run of them.
struct Bands
{
    /// Takes what acceptImage() does, any number of planes, and a Mat of rows x columns x bands. Two images
    /// with as many channels are cut alike, and no cut leaves so few that they would pass for colours.
    Bands(InputArray array, const char* argument);

    Size size() const { return batches[0].size(); }
    Mat band(int index) const;

    std::vector<Mat> batches;
    std::vector<Range> runs; ///< The bands of each batch.
    int count = 0;
};

} // namespace cv::epgif
