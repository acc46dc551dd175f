#pragma once

#include <opencv2/core/utility.hpp>

#include <functional>
#include <stdexcept>
#include <string>

/// Stops the program with one line that names the cause.
#define SAMPLE_FAIL(...) throw std::runtime_error(cv::format(__VA_ARGS__))

namespace sample {

/// A failure whose line already starts with the file that it is about.
struct NamedFailure : std::runtime_error
{
    using std::runtime_error::runtime_error;
};

/// The exception that is being handled, as one line. It starts with `subject`, unless it has one.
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

/// Tells of something that was lost or changed on the way, once however often it happens.
void note(const std::string& subject, const std::string& text);

/// What leads each failure that is printed.
inline std::string programName;

/// Hides, for a scope, what libraries print themselves: a failure is reported in one line instead.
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
