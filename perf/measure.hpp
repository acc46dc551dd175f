#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

namespace perf {

using Work = std::function<void()>;

/// Of the names of the benchmarks that are compiled for another commit's library too.
#ifdef EPGIF_PERF_EARLIER
constexpr const char* kEnding = "/earlier";
#else
constexpr const char* kEnding = "";
#endif

/// Registers a benchmark. `prepare` builds the inputs and the output, outside the timing, and returns the
/// work. Beside the mean wall time it reports the fastest call as "best_ms", and as "peak_MB" the resident
/// memory that one call adds (on Linux with glibc). Under callgrind it dumps the profile of one call instead.
/// If an earlier library refuses the work, the benchmark is skipped with its message.
void add(const std::string& name, int threads, const std::function<Work()>& prepare);

} // namespace perf
