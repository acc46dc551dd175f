#pragma once

#include "guided/box/window.hpp"
#include "image/signal.hpp"

namespace cv::epgif {

/// Means and covariances over the pixels of each window that are known: steps 1 and 2 of Algorithm 1.
class Moments
{
public:
    /// `known` holds 1 or 0 for each pixel, and is empty if all are known. `window` must outlive this.
    Moments(const Window& window, const Mat1d& known);

    /// 0 in a window with nothing known.
    Mat1d mean(const Mat1d& plane) const;
    Mat1d covariance(const Mat1d& u, const Mat1d& meanU, const Mat1d& v, const Mat1d& meanV) const;
    Mat1d variance(const Mat1d& u, const Mat1d& meanU) const
    {
        return max(covariance(u, meanU, u, meanU), 0);
    }

    /// The share of each window that is known; empty if all is.
    Mat1d coverage() const;

private:
    const Window& window_;
    Mat1d known_, count_;
};

/// Where both are known. Empty means everywhere, in the arguments as in the result.
Mat1d knownInBoth(const Mat1d& first, const Mat1d& second);

/// The mean and variance of the known pixels of each 3x3 window. They are built on differences from the
/// centre, so a flat patch has a variance of exactly 0. Both are 0 at a missing pixel.
struct Moments3x3
{
    Moments3x3(const Plane& plane, bool reflected);

    Mat1d mean, variance;
};

} // namespace cv::epgif
