// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Filling holes from the nearest known pixel. It is inline, so that the programs can share it.

#include <opencv2/imgproc.hpp>

#include <cstring>
#include <vector>

namespace cv::epgif {

/// cv::DIST_L2, which OpenCV 5 declares in a module that we do not depend on.
constexpr int kEuclidean = 2;

/// A copy of an image of any type, in which each hole (where `known` is 0) takes the value of the nearest
/// known pixel. At least one pixel must be known.
inline Mat filledFromNearest(const Mat& image, const Mat1b& known)
{
    Mat distances;
    Mat1i nearest;
    distanceTransform(known == 0, distances, nearest, kEuclidean, DIST_MASK_5, DIST_LABEL_PIXEL);
    std::vector<const uchar*> pixelOf(countNonZero(known) + 1);
    for (int y = 0; y < image.rows; ++y)
        for (int x = 0; x < image.cols; ++x)
            if (known(y, x))
                pixelOf[nearest(y, x)] = image.ptr(y, x);
    // The transform leaves the label 0 on pixels that lie farther away than it can count.
    pixelOf[0] = pixelOf[1];
    Mat filled(image.size(), image.type());
    for (int y = 0; y < image.rows; ++y)
        for (int x = 0; x < image.cols; ++x)
            std::memcpy(filled.ptr(y, x), pixelOf[nearest(y, x)], image.elemSize());
    return filled;
}

} // namespace cv::epgif
