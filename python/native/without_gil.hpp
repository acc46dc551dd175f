#pragma once

#include <nanobind/nanobind.h>
#include <opencv2/epgif.hpp>

#include <chrono>

namespace native {

/// The scope of one call into the library. It releases the GIL, lets Ctrl-C cancel the call, and keeps the
/// library's warning for Python to raise. It also keeps a daemon thread from crashing a process that exits.
class LibraryCall final : public cv::epgif::CallObserver
{
public:
    LibraryCall();
    ~LibraryCall() override;

    void poll() override;
    void warn(const cv::String& message) override;

private:
    PyThreadState* state_;
    bool handlesSignals_;
    std::chrono::steady_clock::time_point polled_;
};

using WithoutGil = nanobind::call_guard<LibraryCall>;

/// Binds take_warning() and set_main_thread(), and prepares for the interpreter's exit.
void bindLibraryCalls(nanobind::module_& module);

/// For a forked child, in which the other threads' calls do not go on.
void forgetOtherThreads();

} // namespace native
