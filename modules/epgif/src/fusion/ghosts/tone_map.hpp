// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif::fusion {

/// For each pixel of one channel, the least and the greatest level that it may have.
struct LevelBounds
{
    Mat1b low, high;
};

/// Maps the grey levels of one exposure to those of another by histogram matching: pixels of equal rank
/// correspond. One level may map to a whole interval, as clipped black and white do.
class ToneMap
{
public:
    /// `shared` marks the pixels that show the same thing in both exposures.
    ToneMap(const Mat1b& from, const Mat1b& to, const Mat1b& shared);

    LevelBounds operator()(const LevelBounds& bounds) const;

private:
    Mat1b lowest_, highest_;
};

} // namespace cv::epgif::fusion
