#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace sample {

/// Chooses the light that counts as white in a stack of linear floats, which may go far above 1.
class WhiteFinder
{
public:
    void add(const cv::Mat& frame);

    /// At least 1. It is where the frames were clipped, if they were. Otherwise it is the peak of the
    /// darkest, as far as that leaves the brightest well exposed.
    double white() const;

    /// Whether some light lies above white in every frame.
    bool losesHighlights() const;

private:
    std::vector<double> peaks_; ///< In rising order.
    double greatestMedian_ = 0;
};

} // namespace sample
