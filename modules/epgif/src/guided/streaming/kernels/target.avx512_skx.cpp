// Compiled with AVX-512, by the suffix of its name. See core/dispatch.hpp.

#include "guided/streaming/kernels/table.hpp"

namespace cv::epgif::streaming {

const Kernels& Kernels::avx512()
{
    static constexpr Kernels table = makeKernels("AVX-512");
    return table;
}

} // namespace cv::epgif::streaming
