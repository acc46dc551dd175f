// Compiled with AVX2, by the suffix of its name. See core/dispatch.hpp.

#include "guided/streaming/kernels/table.hpp"

namespace cv::epgif::streaming {

const Kernels& Kernels::avx2()
{
    static constexpr Kernels table = makeKernels("AVX2");
    return table;
}

} // namespace cv::epgif::streaming
