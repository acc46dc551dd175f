#include "common/errors.hpp"

#include <algorithm>
#include <cstdio>
#include <iostream>
#include <mutex>
#include <set>

#include <fcntl.h>
#include <unistd.h>

namespace sample {

const int kStandardError = dup(STDERR_FILENO);

std::string currentFailure(const std::string& subject)
{
    std::string cause;
    try
    {
        throw;
    }
    catch (const NamedFailure& error)
    {
        return error.what();
    }
    catch (const cv::Exception& error)
    {
        cause = error.err;
    }
    catch (const std::bad_alloc&)
    {
        cause = "out of memory";
    }
    catch (const std::exception& error)
    {
        cause = error.what();
    }
    cause.erase(cause.find_last_not_of(" \n") + 1);
    std::replace(cause.begin(), cause.end(), '\n', ' ');
    return subject.empty() || cause.rfind(subject + ": ", 0) == 0 ? cause : subject + ": " + cause;
}

bool attempt(const std::function<void()>& step, const std::string& subject)
{
    try
    {
        step();
        return true;
    }
    catch (const std::exception&)
    {
        std::cerr << programName << ": " << currentFailure(subject) << '\n';
        return false;
    }
}

void note(const std::string& subject, const std::string& text)
{
    static std::mutex mutex;
    static std::set<std::string> printed;
    const std::lock_guard lock(mutex);
    if (const auto [line, isNew] = printed.insert(subject + ": note: " + text + "\n"); isNew)
        dprintf(kStandardError, "%s", line->c_str());
}

QuietLibraries::QuietLibraries() : saved_(dup(STDERR_FILENO))
{
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDERR_FILENO);
    close(nowhere);
}

QuietLibraries::~QuietLibraries()
{
    dup2(saved_, STDERR_FILENO);
    close(saved_);
}

} // namespace sample
