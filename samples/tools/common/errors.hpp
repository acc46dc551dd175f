#pragma once

#include <opencv2/core/utility.hpp>

#include <functional>
#include <stdexcept>
#include <string>

/// Throws a failure. The arguments, as for printf, make one line that names the cause.
#define SAMPLE_FAIL(...) throw std::runtime_error(cv::format(__VA_ARGS__))

namespace sample {

/// A failure whose line already starts with the file that it is about.
struct NamedFailure : std::runtime_error
{
    using std::runtime_error::runtime_error;
};

/// The exception that is being handled, as the line "subject: cause". A NamedFailure keeps its own subject.
std::string currentFailure(const std::string& subject);

/// Runs `step`, and puts `subject`, such as the name of a file, before the cause of any failure.
template <class Step>
auto naming(const std::string& subject, const Step& step)
{
    try
    {
        return step();
    }
    catch (const std::exception&)
    {
        throw NamedFailure(currentFailure(subject));
    }
}

/// Runs `step`, and prints its failure if it throws. Returns whether it succeeded.
bool attempt(const std::function<void()>& step, const std::string& subject = "");

/// Prints "subject: note: text" on standard error, to tell of data that was lost or changed. The same note is
/// printed only once.
void note(const std::string& subject, const std::string& text);

/// A duplicate of standard error's descriptor, which still shows while QuietLibraries redirects the original.
extern const int kStandardError;

/// The prefix of each printed failure. runProgram() sets it.
inline std::string programName;

/// Redirects standard error to /dev/null for a scope. Codec libraries print their own warnings there, and we
/// report a failure in one line instead.
class QuietLibraries
{
public:
    QuietLibraries();
    QuietLibraries(const QuietLibraries&) = delete;
    ~QuietLibraries();

private:
    int saved_;
};

} // namespace sample
