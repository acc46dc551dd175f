#include "support/plain_threads.hpp"

#include <opencv2/core.hpp>
#include <opencv2/core/parallel/parallel_backend.hpp>

#include <atomic>
#include <thread>
#include <utility>
#include <vector>

namespace support {
namespace {

class PlainThreads : public cv::parallel::ParallelForAPI
{
public:
    void parallel_for(int tasks, FN_parallel_for_body_cb_t body, void* data) override
    {
        // Relaxed, or taking a task would order it after those that were taken before.
        std::atomic<int> next{0};
        std::vector<std::thread> threads(std::min(count_, tasks));
        for (std::thread& thread : threads)
            thread = std::thread([&] {
                for (int task = 0; (task = next.fetch_add(1, std::memory_order_relaxed)) < tasks;)
                    body(task, task + 1, data);
            });
        for (std::thread& thread : threads)
            thread.join();
    }

    int getThreadNum() const override { return 0; }
    int getNumThreads() const override { return count_; }
    int setNumThreads(int count) override { return std::exchange(count_, std::max(count, 1)); }
    const char* getName() const override { return "plain threads"; }

private:
    int count_ = 4;
};

} // namespace

void usePlainThreads()
{
    // The first Mat::zeros makes a static object inside OpenCV. That is safe on any thread, but the sanitizer
    // cannot see the guard, and would report a race if a worker came first.
    const cv::Mat first = cv::Mat::zeros(1, 1, CV_8U);
    cv::parallel::setParallelForBackend(std::make_shared<PlainThreads>(), false);
}

} // namespace support
