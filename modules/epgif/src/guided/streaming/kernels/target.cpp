// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/dispatch.hpp"
#include "guided/streaming/kernels/table.hpp"

namespace cv::epgif::streaming {

const Kernels& Kernels::baseline()
{
    static constexpr Kernels table = makeKernels("baseline");
    return table;
}

const Kernels& kernels()
{
    return widestKernels<Kernels>();
}

} // namespace cv::epgif::streaming
