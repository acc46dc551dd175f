#include "common/progress.hpp"

#include "common/errors.hpp"

#include <algorithm>
#include <cstdio>
#include <iostream>

#include <unistd.h>

namespace sample {
namespace {

int activityDescriptor = STDOUT_FILENO;

} // namespace

void Progress::show(int done)
{
    const auto now = std::chrono::steady_clock::now();
    if (done > 1 && done != total_ && now - shown_ < std::chrono::seconds(1))
        return;
    shown_ = now;
    std::cout << subject_ << ": " << unit_ << ' ' << done
              << (total_ > 0 ? " of " + std::to_string(std::max(total_, done)) : "") << std::endl;
}

Activity::Activity(const std::string& subject, const std::string& doing)
{
    const auto print = [line = subject + ": " + doing, ended = ended_.get_future().share()] {
        constexpr int kInterval = 2;
        for (int seconds = kInterval;
             ended.wait_for(std::chrono::seconds(kInterval)) == std::future_status::timeout;
             seconds += kInterval)
            dprintf(activityDescriptor, "%s, %d s\n", line.c_str(), seconds);
    };
    // If no thread can be started, the work goes on in silence.
    printer_ = std::async(std::launch::async | std::launch::deferred, print);
}

void Activity::avoidStandardOutput()
{
    activityDescriptor = kStandardError;
}

} // namespace sample
