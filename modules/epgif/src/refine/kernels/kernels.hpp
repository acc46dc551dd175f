// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/path_rows.hpp"
#include "refine/kernels/steep_rows.hpp"

namespace cv::epgif::refine {

/// The vector kernels of mattes and depth, for one instruction set. See core/dispatch.hpp.
struct Kernels
{
    static const Kernels& baseline();
    static const Kernels& avx2();
    static const Kernels& avx512();

    SteepKernels steep;
    PathKernels paths;
};

/// The widest kernels that this CPU runs.
const Kernels& kernels();

} // namespace cv::epgif::refine
