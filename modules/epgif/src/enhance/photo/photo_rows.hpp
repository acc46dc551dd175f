// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/strip.hpp"

namespace cv::epgif::photo {

/// A photo of any depth, read and written in bands of rows.
class PhotoRows
{
public:
    /// The image has one to four channels.
    explicit PhotoRows(Mat image);

    Size size() const { return image_.size(); }

    /// The colours, clipped to [0, 1]. A pixel that is transparent or not finite has a coverage of 0, and
    /// reads as black.
    Layer read(Range rows) const;

    /// Writes the rows of `result`, in which each colour's distance from black has grown by the fraction
    /// `change`. Alpha is copied, and so are the holes.
    void writeScaled(const Strip& change, const Mat& result) const;

private:
    Mat image_;
    Mat1b visible_; ///< Empty if the photo has no holes.
    double black_;
};

/// How well a colour suits skin of any tone, from 0 to 1.
float skinLikeness(float blue, float green, float red);

} // namespace cv::epgif::photo
