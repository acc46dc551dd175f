// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/signal.hpp"

// Ranges taken from the data, for the defaults that must suit images in any units. Missing values do not
// count, and a constant image has a span of 1.
namespace cv::epgif {

struct Interval
{
    double low, high;

    double width() const { return high - low; }
    bool holds(double value) const { return value >= low && value <= high; }
};

/// The lowest and highest value over all channels, of an image without missing values.
Interval extentOfFinite(const Mat& image);

/// The largest value of any channel less the smallest. `valid` may be empty.
double spanOf(const Mat& image, const Mat& valid = Mat());

/// The span of a guide's colour channels, ignoring a few outliers such as hot pixels. It errs on the small
/// side: too large a range would hide every edge, while too small a one only makes a filter follow noise.
double spanOfGuide(const Mat& guide);

/// Warns, naming `argument`, if the signal's values fit badly into its range, which must be the nominal range
/// of the caller's type. Bytes always fit, and so does a constant image. `outcome` ends the message, in place
/// of what a misfit means for a filter.
void warnIfMisfit(const Signal& signal, const char* argument, const char* outcome = nullptr);

} // namespace cv::epgif
