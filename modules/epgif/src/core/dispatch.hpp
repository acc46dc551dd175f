// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Run-time choice of the instruction set.
//
// A feature with vector kernels lists them in a struct of function pointers, and compiles one source of them
// three times: kernels/target.cpp, target.avx2.cpp and target.avx512_skx.cpp. The suffix selects the compiler
// flags, as it does inside OpenCV's tree, and each file defines one of the struct's three static functions.

#include <opencv2/core/utility.hpp>

namespace cv::epgif {

/// Table::avx512(), Table::avx2() or Table::baseline(): the widest that this CPU runs, or the baseline while
/// cv::useOptimized() is off.
template <class Table>
const Table& widestKernels()
{
    // OpenCV reports no features while optimisation is off, so the choice is only cached once it is on.
    if (!useOptimized())
        return Table::baseline();
    // The build defines CV_TRY_x for each target that it compiled, as OpenCV's own does.
    static const Table& chosen = []() -> const Table& {
#if defined CV_TRY_AVX512_SKX && CV_TRY_AVX512_SKX
        if (checkHardwareSupport(CV_CPU_AVX512_SKX))
            return Table::avx512();
#endif
#if defined CV_TRY_AVX2 && CV_TRY_AVX2
        if (checkHardwareSupport(CV_CPU_AVX2) && checkHardwareSupport(CV_CPU_FMA3))
            return Table::avx2();
#endif
        return Table::baseline();
    }();
    return chosen;
}

} // namespace cv::epgif
