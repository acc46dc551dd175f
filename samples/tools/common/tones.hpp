#pragma once

#include <opencv2/core.hpp>

#include <functional>

namespace sample {

/// How the numbers of an image stand for brightness.
struct Tones
{
    double black, white; ///< For ink, black is the larger.
    bool linear;         ///< The numbers are proportional to light.
};

/// Passes a grey or BGR image through an operation that judges brightness as the eye does, and so needs
/// floats from 0 (black) to 1 (white), encoded for display. The result has the image's tones, type and alpha.
cv::Mat asDisplayed(const cv::Mat& image, Tones tones,
                    const std::function<cv::Mat(const cv::Mat&)>& operation);

} // namespace sample
