#include "measure.hpp"

#include <opencv2/core/utility.hpp>

#include <cmath>
#include <fstream>

#ifdef __GLIBC__
#include <malloc.h>
#endif
#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#endif

namespace perf {
namespace {

/// A memory figure from /proc/self/status, or 0 if there is none.
double statusMegabytes(const std::string& field)
{
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;)
        if (double kilobytes = 0; word == field && status >> kilobytes)
            return kilobytes * 1024 / 1e6;
    return 0;
}

/// How far one call raises the resident memory.
double peakMegabytes(const Work& work)
{
#ifdef __GLIBC__
    malloc_trim(0); // Otherwise the call could reuse freed pages that are still resident.
#endif
    std::ofstream("/proc/self/clear_refs") << "5"; // Resets the high-water mark.
    const double before = statusMegabytes("VmRSS:");
    work();
    return statusMegabytes("VmHWM:") - before;
}

/// Under callgrind, dumps the profile of one call and returns true. Otherwise does nothing.
bool dumpProfile([[maybe_unused]] const std::string& name, [[maybe_unused]] const Work& work)
{
#ifdef RUNNING_ON_VALGRIND
    if (RUNNING_ON_VALGRIND)
    {
        work(); // A warm-up, since the first call also resolves symbols.
        CALLGRIND_START_INSTRUMENTATION;
        CALLGRIND_ZERO_STATS;
        work();
        CALLGRIND_DUMP_STATS_AT(name.c_str());
        CALLGRIND_STOP_INSTRUMENTATION;
        return true;
    }
#endif
    return false;
}

void measure(benchmark::State& state, const Work& work)
{
    state.counters["peak_MB"] = peakMegabytes(work);
    double best = HUGE_VAL;
    while (state.KeepRunning())
    {
        cv::TickMeter clock;
        clock.start();
        work();
        clock.stop();
        best = std::min(best, clock.getTimeMilli());
    }
    state.counters["best_ms"] = best;
}

} // namespace

void add(const std::string& name, int threads, const std::function<Work()>& prepare)
{
    const auto run = [=](benchmark::State& state) {
        cv::setNumThreads(threads);
        try
        {
            const Work work = prepare();
            dumpProfile(name, work) ? state.SkipWithError("counted, not timed") : measure(state, work);
        }
        catch (const cv::Exception& error)
        {
            // Only the other commit's library may throw, since it may lack a newer feature.
            if (name.find("/earlier") == std::string::npos)
                throw;
            state.SkipWithError(error.err.c_str());
        }
    };
    auto* registered =
        benchmark::RegisterBenchmark(name.c_str(), run)->Unit(benchmark::kMillisecond)->UseRealTime();
    // On a shared machine, it takes more tries to find all the cores undisturbed during one call.
    if (threads > 1)
        registered->MinTime(1);
}

} // namespace perf
