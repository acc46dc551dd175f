#include "common/leftover.hpp"

#include "common/errors.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <random>

#include <unistd.h>

namespace sample {
namespace {

/// A fixed table, since a signal handler may neither lock nor allocate.
std::array<std::atomic<const char*>, 1024> leftovers;

void removeLeftoversAndDie(int signal)
{
    for (const auto removal : {unlink, rmdir})
        for (auto slot = leftovers.rbegin(); slot != leftovers.rend(); ++slot)
            if (const char* path = *slot)
                removal(path);
    // Dying of the signal, rather than exiting, also stops a shell's loop.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

bool watchSignals()
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU})
        if (std::signal(signal, removeLeftoversAndDie) == SIG_IGN) // As under nohup.
            std::signal(signal, SIG_IGN);
    return true;
}

} // namespace

Leftover::Leftover(std::string path) : path_(std::move(path))
{
    [[maybe_unused]] static const bool watching = watchSignals();
    for (auto& slot : leftovers)
        if (const char* none = nullptr; slot.compare_exchange_strong(none, path_.c_str()))
            return;
    SAMPLE_FAIL("there are more than %zu temporary files", leftovers.size());
}

Leftover::~Leftover()
{
    std::remove(path_.c_str());
    for (auto& slot : leftovers)
        if (slot == path_.c_str())
            slot = nullptr;
}

std::string temporaryName(const std::string& suffix, const std::string& folder)
{
    namespace fs = std::filesystem;
    std::random_device random;
    const std::string name = cv::format(".epgif-%08x%08x", random(), random()) + suffix;
    // Libraries read meanings into the start of a relative path, as into "pipe:".
    return fs::absolute((folder.empty() ? fs::temp_directory_path() : fs::path(folder)) / name).string();
}

} // namespace sample
