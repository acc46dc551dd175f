#include "bindings.hpp"

#include <opencv2/core/parallel/parallel_backend.hpp>

namespace native {
namespace {

/// A parallel backend that runs everything on the calling thread, for forked children. fork() copies OpenCV's
/// thread pool but not its threads, so a child that used or resized the pool could wait for ever.
class CallersThread : public cv::parallel::ParallelForAPI
{
public:
    void parallel_for(int tasks, FN_parallel_for_body_cb_t body, void* data) override
    {
        body(0, tasks, data);
    }
    int getThreadNum() const override { return 0; }
    int getNumThreads() const override { return 1; }
    int setNumThreads(int /*count*/) override { return 1; }
    const char* getName() const override { return "the caller's thread"; }
};

bool isForked = false;

} // namespace

void bindThreads(nb::module_& module)
{
    module.def("after_fork", [] {
        isForked = true;
        forgetOtherThreads();
        cv::parallel::setParallelForBackend(std::make_shared<CallersThread>(), false);
    });
    module.def("get_num_threads", cv::getNumThreads);
    module.def("set_num_threads", [](int count) {
        if (!isForked)
            cv::setNumThreads(count);
    });
}

} // namespace native
