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
