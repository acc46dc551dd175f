#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace sample {

/// Chooses the light that counts as white in a stack of linear floats, which may go far above 1.
class WhiteFinder
{
public:
    void add(const cv::Mat& frame);

    /// If the two highest peaks are equal, the frames were clipped there, and that is white. Otherwise it is
    /// the darkest frame's peak, lowered if need be to keep the brightest frame's median at mid-grey or
    /// above. It is never below 1.
    double white() const;

    /// Whether some light lies above white in every frame.
    bool losesHighlights() const;

private:
    std::vector<double> peaks_; ///< Each frame's largest value, in rising order.
    double greatestMedian_ = 0;
};

} // namespace sample
