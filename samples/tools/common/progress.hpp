#pragma once

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>

namespace sample {

/// Prints "subject: unit 3 of 40" on standard output: for the first step, the last, and once a second
/// between. The total may be an estimate.
class Progress
{
public:
    Progress(std::string subject, std::string unit, int total)
        : subject_(std::move(subject)), unit_(std::move(unit)), total_(total)
    {
    }

    void show(int done)
    {
        const auto now = std::chrono::steady_clock::now();
        if (done > 1 && done != total_ && now - shown_ < std::chrono::seconds(1))
            return;
        shown_ = now;
        std::cout << subject_ << ": " << unit_ << ' ' << done << " of " << std::max(total_, done)
                  << std::endl;
    }

private:
    std::string subject_, unit_;
    int total_;
    std::chrono::steady_clock::time_point shown_;
};

} // namespace sample
