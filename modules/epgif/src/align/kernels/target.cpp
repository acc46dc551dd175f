// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/kernels/table.hpp"
#include "core/dispatch.hpp"

namespace cv::epgif::align {

const Kernels& Kernels::baseline()
{
    return kKernels;
}

const Kernels& kernels()
{
    return widestKernels<Kernels>();
}

} // namespace cv::epgif::align
