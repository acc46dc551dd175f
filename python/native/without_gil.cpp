#include "without_gil.hpp"

#include "core/errors.hpp"

#include <nanobind/stl/string.h>

#include <atomic>
#include <thread>
#include <utility>

namespace native {
namespace {

namespace nb = nanobind;
using namespace std::chrono_literals;

/// How often a call on the main thread takes the GIL to look for signals.
constexpr auto kSignalInterval = 100ms;

std::atomic<unsigned long> mainThread;
std::atomic<int> runningCalls;
std::atomic<bool> isExiting;
thread_local std::string firstWarning;

/// Python before 3.14 ends a thread that asks for the GIL during the interpreter's exit, by unwinding its
/// stack. That aborts the process in a C++ destructor, so the thread sleeps until the process ends instead.
/// It is not inlined, since a compiler may drop the clean-up from a function that cannot throw.
NB_NOINLINE void takeGil(PyThreadState* state)
{
    struct SleepIfUnwound
    {
        ~SleepIfUnwound()
        {
            while (unwound)
                std::this_thread::sleep_for(1h);
        }
        bool unwound = true;
    } guard;
    PyEval_RestoreThread(state);
    guard.unwound = false;
}

/// Starts OpenCV's threads at the first call, but only if there is room for their stacks. If memory runs out
/// while TBB starts, every later parallel loop waits for ever.
void startThreads()
{
    constexpr size_t kPoolBytes = 8 << 20, kThreadBytes = 6 << 20;
    static bool started = false; // Guarded by the GIL.
    if (started)
        return;
    const auto fits = [](size_t bytes) {
        return cv::epgif::fitsInMemory([&] { cv::epgif::requireMemory(bytes); });
    };
    if (!fits(kPoolBytes) || !fits(kPoolBytes + kThreadBytes * (cv::getNumThreads() - 1)))
        CV_Error(cv::Error::StsNoMem,
                 "out of memory: there is no room to start threads; see set_num_threads");
    cv::parallel_for_(cv::Range(0, cv::getNumThreads()), [](const cv::Range&) {});
    started = true;
}

/// Cancels the calls of daemon threads, which must not run while OpenCV's static objects are destroyed.
void endRunningCalls()
{
    isExiting = true;
    while (runningCalls > 0)
        std::this_thread::sleep_for(1ms);
}

} // namespace

LibraryCall::LibraryCall()
    : handlesSignals_(PyThread_get_thread_ident() == mainThread), polled_(std::chrono::steady_clock::now())
{
    startThreads();
    ++runningCalls;
    state_ = PyEval_SaveThread();
}

LibraryCall::~LibraryCall()
{
    --runningCalls;
    takeGil(state_);
}

void LibraryCall::poll()
{
    if (isExiting)
        throw std::runtime_error("the interpreter is exiting");
    if (!handlesSignals_ || std::chrono::steady_clock::now() - polled_ < kSignalInterval)
        return;
    const nb::gil_scoped_acquire gil;
    polled_ = std::chrono::steady_clock::now();
    if (PyErr_CheckSignals() != 0)
        throw nb::python_error();
}

void LibraryCall::warn(const cv::String& message)
{
    if (firstWarning.empty())
        firstWarning = message;
}

void bindLibraryCalls(nb::module_& module)
{
    module.def("take_warning", [] { return std::exchange(firstWarning, {}); });
    module.def("set_main_thread", [](unsigned long identity) { mainThread = identity; });
    Py_AtExit(endRunningCalls);
    nb::set_leak_warnings(false); // A daemon thread keeps its arguments.
}

void forgetOtherThreads()
{
    runningCalls = 0;
    mainThread = PyThread_get_thread_ident();
}

} // namespace native
