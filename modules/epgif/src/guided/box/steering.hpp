// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/row_kernels.hpp"
#include "image/signal.hpp"

namespace cv::epgif::box {

/// The steering kernel of each pixel k. In the average at a pixel that is offset by d from k, k has the
/// weight gamma exp(-d' C d / (2 h^2)). Gamma and the 2x2 matrix C come from the guide's structure tensor at
/// k, and h is the bandwidth.
class SteeringKernels
{
public:
    SteeringKernels(const Signal& guide, int radius, double bandwidth);

    /// For each of `planes`, whose number must be even, its weighted sum over each window; and last the sum
    /// of the weights. The sums are valid only within `area`. Borders are replicated.
    std::vector<Mat1f> sum(const std::vector<Mat1f>& planes, const Rect& area,
                           const RowKernels& kernels) const;

private:
    int radius_;
    /// As in SteerRow, and padded by the radius.
    Mat1f xx_, xy_, yy_, level_;
};

} // namespace cv::epgif::box
