#pragma once

#include <chrono>
#include <future>
#include <string>

/// Progress goes to standard output, or to standard error if a result goes there.
namespace sample {

/// Prints "subject: unit 3 of 40": for the first step, the last, and once a second between. The total may be
/// an estimate, or 0 if it is unknown.
class Progress
{
public:
    Progress(std::string subject, std::string unit, int total)
        : subject_(std::move(subject)), unit_(std::move(unit)), total_(total)
    {
    }

    void show(int done);

private:
    std::string subject_, unit_;
    int total_;
    std::chrono::steady_clock::time_point shown_;
};

/// While it lives, prints "subject: doing, 4 s" every two seconds. It is for one long step that cannot tell
/// how far it has come, such as a codec's. A quick step prints nothing.
class Activity
{
public:
    Activity(const std::string& subject, const std::string& doing);
    Activity(const Activity&) = delete;
    ~Activity() { ended_.set_value(); }

    /// From now on prints to standard error, for a program whose standard output is a table for others to
    /// read.
    static void avoidStandardOutput();

private:
    std::promise<void> ended_;
    std::future<void> printer_;
};

} // namespace sample
