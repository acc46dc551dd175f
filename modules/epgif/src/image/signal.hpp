// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// One channel in working units, in double precision.
struct Plane
{
    Mat1d values; ///< 0 where the pixel is missing.
    Mat1d known;  ///< Each pixel's weight, 0 where it is missing; empty if all are 1.
};

/// An image and its working units: (value - origin) / range. Filters give the same result for any origin;
/// taking one near the data keeps moments from cancelling on data such as 4000 +- 1.
struct Signal
{
    Signal() = default;

    /// Chooses the origins from a sparse sample of the valid pixels. `mask` is as acceptMask() gives it.
    Signal(const Mat& image, double valueRange, const Mat& mask = Mat());

    int channels() const { return pixels.channels(); }

    /// This signal without its weights, for use as a guide: a guide's pixels are either known or missing.
    Signal unweighted() const;

    /// One channel in working units. A pixel is missing if it is masked out, NaN, or beyond kLargestUsable.
    Plane plane(int channel) const;

    /// The values of every channel.
    std::vector<Mat1d> planes() const;

    /// Writes `values`, in this signal's working units, to one channel of `dst`. NaN is 0 in an integer
    /// image.
    void store(const Mat1d& values, int channel, Mat& dst) const;

    Mat pixels;
    Mat valid;   ///< CV_8UC1, zero where every channel is missing; may be empty.
    Mat weights; ///< CV_32FC1, of the valid pixels; empty if all are 1.
    double range = 1;
    std::vector<double> origins;
    double peak = 0; ///< Roughly the largest magnitude in working units; 0 if the sample does not tell.
    /// Roughly the widest span of a colour channel without its outliers, in the caller's units.
    double spread = 0;
};

/// The origin of every CV_8U signal.
constexpr int kByteOrigin = 128;

/// The largest usable magnitude, in working units. The powers of a larger value would overflow, so it counts
/// as missing.
constexpr double kLargestUsable = 1e50;

/// One value of an image of any depth. `element` counts the values of row `y`, over all channels.
double valueAt(const Mat& image, int y, int element);

/// The weight of each pixel of a one-channel image under a mask from acceptMask(). It is 0 where the pixel is
/// masked out, NaN, or beyond kLargestUsable.
Mat1f weightsOf(const Mat& image, const Mat& mask);

/// Converts `values` (CV_32F or CV_64F, which it may alter) into `dst`, of the same shape. Integers saturate
/// even from beyond the range of int, and NaN becomes 0 in them.
void storeSaturated(Mat& values, Mat& dst);

} // namespace cv::epgif
