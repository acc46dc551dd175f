// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/parallel.hpp"

#include "core/observer.hpp"

#include <atomic>
#include <chrono>
#include <exception>
#include <thread>
#include <utility>

namespace cv::epgif {
namespace {

/// Ends a task whose loop has failed elsewhere. It never leaves that loop.
struct Abandoned
{
};

/// What the threads of one parallel loop share.
struct Loop
{
    const Loop* outer; ///< The loop whose task started this one, or null.
    std::atomic<int> started{0}, finished{0};
    std::atomic<bool> failed{false};
    std::exception_ptr failure{}; ///< The first. Some builds of OpenCV would keep only its text.
};

thread_local const Loop* currentLoop = nullptr;

/// Keeps polling the observer while other threads finish the last tasks, which may take long.
void waitForOthers(const Loop& loop, int count)
{
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    while (loop.started == count && loop.finished < count)
    {
        checkpoint();
        // Most waits are shorter than the time that it takes to wake a thread.
        std::chrono::steady_clock::now() - start < 20ms ? std::this_thread::yield()
                                                        : std::this_thread::sleep_for(200us);
    }
}

} // namespace

void checkpoint()
{
    for (const Loop* loop = currentLoop; loop; loop = loop->outer)
        if (loop->failed)
            throw Abandoned();
    if (CallObserver* observer = currentObserver())
        observer->poll();
}

void runInParallel(int count, const std::function<void(Range)>& run)
{
    Loop loop{currentLoop};
    const auto runPart = [&](const Range& range) {
        const Loop* const before = std::exchange(currentLoop, &loop);
        try
        {
            loop.started += range.size();
            run(range);
            loop.finished += range.size();
            if (currentObserver())
                waitForOthers(loop, count);
        }
        catch (...)
        {
            if (!loop.failed.exchange(true))
                loop.failure = std::current_exception();
        }
        currentLoop = before;
    };
    // OpenCV runs nested loops serially, so a single task leaves the threads to any loop within it.
    count == 1 ? runPart(Range(0, 1)) : parallel_for_(Range(0, count), runPart);
    if (loop.failure)
        guardMemory([&] { std::rethrow_exception(loop.failure); });
}

} // namespace cv::epgif
