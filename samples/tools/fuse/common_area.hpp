#pragma once

#include <opencv2/core.hpp>

namespace sample {

/// Finds the part of the picture that every frame covers.
class CommonArea
{
public:
    /// Only what is transparent up to the frame's border counts: a passer-by who was erased from it does not.
    void add(const cv::Mat& frame);

    /// The largest rectangle in it. Throws if there is none.
    cv::Rect largestRectangle() const;

private:
    cv::Mat1b covered_;
};

} // namespace sample
