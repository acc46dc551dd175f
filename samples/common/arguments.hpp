#pragma once

#include <opencv2/core/utility.hpp>

#include <functional>
#include <map>
#include <string>
#include <vector>

/// Stops the program with one line that names the cause.
#define SAMPLE_FAIL(...) throw std::runtime_error(cv::format(__VA_ARGS__))

namespace sample {

/// cv::CommandLineParser, made strict: it alone ignores unknown options and reads "0,01" as 0.
class Arguments
{
public:
    /// `keys` are in cv::CommandLineParser's syntax. An option whose default is "false" is a switch. The
    /// value of any other follows an equals sign, or is the next word.
    Arguments(int argc, char** argv, const std::string& keys);

    /// The arguments that are not options. Throws unless there are from `least` to `most`.
    const std::vector<std::string>& inputs(size_t least, size_t most, const char* what) const;

    /// Whether the user gave the option; the others fall back on its default.
    bool given(const std::string& key) const;
    std::string text(const std::string& key) const;
    std::string required(const std::string& key) const;
    double number(const std::string& key) const;
    int integer(const std::string& key, int least, int most) const;
    /// The index of the option's value among `names`, in any letter case.
    int choice(const std::string& key, const std::vector<std::string>& names) const;
    std::vector<std::string> list(const std::string& key) const;

    void printHelp(const std::string& about);

private:
    cv::CommandLineParser parser_;
    std::map<std::string, std::string> values_;
    std::vector<std::string> inputs_;
};

std::string lowerCase(std::string text);

/// Runs `step`. If it throws, prints one line with the cause, after `subject` if it does not name that
/// already.
bool attempt(const std::function<void()>& step, const std::string& subject = "");

/// The whole of a program's main(): help, errors and the exit code. `body` returns whether all went well.
int runProgram(int argc, char** argv, const std::string& about, const std::string& keys,
               const std::function<bool(const Arguments&)>& body);

} // namespace sample
