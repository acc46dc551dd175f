#include "common/temporary_path.hpp"

#include "common/errors.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <random>

#include <unistd.h>

namespace sample {
namespace {

/// The paths of the live objects. It is a fixed table, since a signal handler may neither lock nor allocate.
std::array<std::atomic<const char*>, 1024> livePaths;

void removePathsAndDie(int signal)
{
    for (const auto removal : {unlink, rmdir})
        for (auto slot = livePaths.rbegin(); slot != livePaths.rend(); ++slot)
            if (const char* path = *slot)
                removal(path);
    // Dying of the signal, rather than exiting, also stops a shell's loop.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

bool watchSignals()
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU})
        // An ignored signal, as under nohup, stays ignored.
        if (std::signal(signal, removePathsAndDie) == SIG_IGN)
            std::signal(signal, SIG_IGN);
    return true;
}

} // namespace

TemporaryPath::TemporaryPath(std::string path) : path_(std::move(path))
{
    [[maybe_unused]] static const bool watching = watchSignals();
    for (auto& slot : livePaths)
        if (const char* none = nullptr; slot.compare_exchange_strong(none, path_.c_str()))
            return;
    SAMPLE_FAIL("there are more than %zu temporary files", livePaths.size());
}

TemporaryPath::~TemporaryPath()
{
    std::remove(path_.c_str());
    for (auto& slot : livePaths)
        if (slot == path_.c_str())
            slot = nullptr;
}

std::string temporaryName(const std::string& suffix, const std::string& folder)
{
    namespace fs = std::filesystem;
    std::random_device random;
    const std::string name = cv::format(".epgif-%08x%08x", random(), random()) + suffix;
    // Absolute, because libraries take a prefix of a relative path, such as "pipe:", for a protocol.
    return fs::absolute((folder.empty() ? fs::temp_directory_path() : fs::path(folder)) / name).string();
}

} // namespace sample
