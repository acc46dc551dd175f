#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace sample {

/// A small grey copy of a frame, by which frames are compared.
struct Preview
{
    /// `white` is the frame's value of white. Linear light is encoded, roughly.
    Preview(const cv::Mat& frame, double mostPixels, double white, bool linear);

    double brightness() const { return cv::mean(luma, visible)[0]; }

    cv::Mat1f luma; ///< White is 255.
    cv::Mat1b visible;
};

/// The indices of the previews, from dark to bright.
std::vector<size_t> byBrightness(const std::vector<Preview>& previews);

/// Of the detail that two previews both have, the share that does not match: from 0 to 1.
double mismatchOf(const Preview& first, const Preview& second);

} // namespace sample
