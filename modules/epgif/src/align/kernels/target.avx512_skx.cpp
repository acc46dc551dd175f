// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Compiled with AVX-512, by the suffix of its name. See core/dispatch.hpp.

#include "align/kernels/table.hpp"

namespace cv::epgif::align {

const Kernels& Kernels::avx512()
{
    return kKernels;
}

} // namespace cv::epgif::align
