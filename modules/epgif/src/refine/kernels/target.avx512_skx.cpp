// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Compiled with AVX-512, by the suffix of its name. See core/dispatch.hpp.

#include "refine/kernels/kernels.hpp"
#include "refine/kernels/paths.hpp"
#include "refine/kernels/steep.hpp"
#include "refine/kernels/windows.hpp"

namespace cv::epgif::refine {

const Kernels& Kernels::avx512()
{
    static constexpr Kernels table{kSteepKernels, kPathKernels, kWindowKernels};
    return table;
}

} // namespace cv::epgif::refine
