#pragma once

// The harness of epgif_perf, on Google Benchmark.
//
// Each perf_*.cpp registers its cases with add(). `./run bench` runs them in random interleaving, and
// tables.py prints the tables of doc/performance.md. The figure that counts is the fastest call, and not the
// mean, since noise on a shared machine only ever adds time.

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

namespace perf {

using Work = std::function<void()>;

/// `./run bench --against COMMIT` compiles some benchmarks a second time, for that commit's library. This
/// suffix tells the two sets of names apart.
#ifdef EPGIF_PERF_EARLIER
constexpr const char* kNameSuffix = "/earlier";
#else
constexpr const char* kNameSuffix = "";
#endif

/// Registers a benchmark. `prepare` builds the inputs and the output, outside the timing, and returns the
/// work. Besides the mean wall time, the benchmark reports the fastest call as "best_ms", and as "peak_MB"
/// the resident memory that one call adds (on Linux with glibc). Under callgrind, it dumps the profile of one
/// call instead. If the other commit's library throws, the benchmark is skipped with the error's message.
void add(const std::string& name, int threads, const std::function<Work()>& prepare);

} // namespace perf
