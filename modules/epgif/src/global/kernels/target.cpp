// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/dispatch.hpp"
#include "global/kernels/sweeps.hpp"

namespace cv::epgif::global {

const Kernels& Kernels::baseline()
{
    return kKernels;
}

const Kernels& kernels()
{
    return widestKernels<Kernels>();
}

} // namespace cv::epgif::global
