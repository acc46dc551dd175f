// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The vector kernels of mattes and depth, which take most of their time.
//
// steep.hpp holds those of the steep filter, paths.hpp those of the cheapest paths that fill depth, and
// windows.hpp depth's mean and median. Each target*.cpp compiles them all for one instruction set, and
// core/dispatch.hpp chooses at run time. The kernels stay in unnamed namespaces, or the linker could give AVX
// code to a CPU without it. For the same reason the *_rows.hpp headers, which describe their arguments, hold
// plain data only.
//
// Kernels work on ordinary rows, in whole vectors and without a scalar tail. So they may read and write
// kVectorSlack elements past a row's width.

#include "refine/kernels/path_rows.hpp"
#include "refine/kernels/steep_rows.hpp"
#include "refine/kernels/window_rows.hpp"

namespace cv::epgif::refine {

/// The kernels for one instruction set.
struct Kernels
{
    static const Kernels& baseline();
    static const Kernels& avx2();
    static const Kernels& avx512();

    SteepKernels steep;
    PathKernels paths;
    WindowKernels windows;
};

/// The widest kernels that this CPU runs.
const Kernels& kernels();

} // namespace cv::epgif::refine
