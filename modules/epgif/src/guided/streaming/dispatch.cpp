#include "guided/streaming/kernels.hpp"

#include <opencv2/core/utility.hpp>

namespace cv::epgif::streaming {
namespace {

// The build defines CV_TRY_x for each target that it compiled, as OpenCV's own does.
const Kernels& widestKernels()
{
#if defined CV_TRY_AVX512_SKX && CV_TRY_AVX512_SKX
    if (checkHardwareSupport(CV_CPU_AVX512_SKX))
        return avx512Kernels();
#endif
#if defined CV_TRY_AVX2 && CV_TRY_AVX2
    if (checkHardwareSupport(CV_CPU_AVX2) && checkHardwareSupport(CV_CPU_FMA3))
        return avx2Kernels();
#endif
    return baselineKernels();
}

} // namespace

const Kernels& kernels()
{
    // OpenCV reports no features while optimisation is off, so the choice waits until it is on.
    if (!useOptimized())
        return baselineKernels();
    static const Kernels& chosen = widestKernels();
    return chosen;
}

} // namespace cv::epgif::streaming
