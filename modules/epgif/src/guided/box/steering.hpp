// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/row_kernels.hpp"
#include "image/signal.hpp"

namespace cv::epgif::box {

/// The steering kernel of each pixel k: it weighs k, as seen from d pixels away, by gamma exp(-d' C d / 2
/// h^2).
class SteeringKernels
{
public:
    SteeringKernels(const Signal& guide, int radius, double bandwidth);

    /// The sum of each plane over the windows of `area`, under the kernels of the pixels summed, and then
    /// that of the kernels alone. Borders are replicated, and sums elsewhere mean nothing. The planes come in
    /// pairs.
    std::vector<Mat1f> sum(const std::vector<Mat1f>& planes, const Rect& area,
                           const RowKernels& kernels) const;

private:
    int radius_;
    /// As in SteerRow, and padded by the radius.
    Mat1f xx_, xy_, yy_, level_;
};

} // namespace cv::epgif::box
