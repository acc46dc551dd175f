#include "core/dispatch.hpp"
#include "refine/kernels/kernels.hpp"
#include "refine/kernels/paths.hpp"
#include "refine/kernels/steep.hpp"

namespace cv::epgif::refine {

const Kernels& Kernels::baseline()
{
    static constexpr Kernels table{kSteepKernels, kPathKernels};
    return table;
}

const Kernels& kernels()
{
    return widestKernels<Kernels>();
}

} // namespace cv::epgif::refine
