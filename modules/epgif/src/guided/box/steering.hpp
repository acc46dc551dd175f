#pragma once

#include "image/signal.hpp"

namespace cv::epgif::box {

/// The steering kernel of each pixel k: it weighs k, as seen from d pixels away, by gamma exp(-d' C d / 2
/// h^2).
class SteeringKernels
{
public:
    SteeringKernels(const Signal& guide, int radius, double bandwidth);

    /// The sum of each plane over the window, under the kernels of the pixels summed. Borders are replicated.
    std::vector<Mat1f> sum(const std::vector<Mat1f>& planes) const;

private:
    int radius_;
    /// The weight is 2^(xx dx^2 + xy dx dy + yy dy^2 + level). All are padded by the radius.
    Mat1f xx_, xy_, yy_, level_;
};

} // namespace cv::epgif::box
