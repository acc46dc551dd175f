// common/ holds what all the programs share, and this file is where each of them starts.
//
// A program's main() hands runProgram() its help text, its options and its body. The rest of the folder keeps
// the programs alike:
// - arguments: the command line. filter_options and output declare the options that several programs have.
// - errors: a failure is an exception that ends as one line and exit code 1; lost data gets a note.
// - files, pipes, temporary_path: inputs of any kind, and outputs that replace a file only when complete.
// - overwrites, side_names: refuse a command whose outputs collide with its inputs or with each other.
// - pixels, tones, sheet, table, text, progress: small helpers for images and printed output.

#include "common/program.hpp"

#include "common/text.hpp"

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <utility>

namespace sample {
namespace {

constexpr size_t kHelpIndent = 26, kHelpWidth = 100;

void printOption(const Option& option)
{
    std::vector<std::string> names = splitAt(option.names, ' ');
    std::transform(names.begin(), names.end(), names.begin(), withDashes);
    std::string line = "  " + joined(names) + " " + option.value;
    const std::string help = option.help + (option.fallback.empty() ? "" : " [" + option.fallback + "]");
    for (const std::string& word : splitAt(help, ' '))
    {
        if (line.size() + 1 + word.size() > kHelpWidth)
            std::cout << std::exchange(line, "") << '\n';
        line.resize(std::max(line.size() + 1, kHelpIndent), ' ');
        line += word;
    }
    std::cout << line << '\n';
}

void printHelp(const std::string& about, const std::vector<OptionGroup>& groups)
{
    std::cout << about << '\n';
    for (const OptionGroup& group : groups)
    {
        std::cout << '\n' << group.title << ":\n";
        std::for_each(group.options.begin(), group.options.end(), printOption);
    }
    std::cout << "\nA value follows a space or an equals sign. The file - is standard input or output.\n";
}

} // namespace

int runProgram(int argc, char** argv, const std::string& about, std::vector<OptionGroup> groups,
               const std::function<bool(const Arguments&)>& body)
{
    programName = std::filesystem::path(argv[0]).filename().string();
    if (!std::getenv("OPENCV_LOG_LEVEL"))
        cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT);
    std::signal(SIGXFSZ, SIG_IGN); // A file-size limit then fails the write, as a full disk does.
    groups.push_back({"About", {{"h help", "", "print this help"}, {"version", "", "print the version"}}});
    bool succeeded = true;
    const bool finished = attempt([&] {
        const Arguments arguments(argc, argv, groups);
        if (arguments.given("h"))
            printHelp(about, groups);
        else if (arguments.given("version"))
            std::cout << programName << " " EPGIF_VERSION "\nOpenCV " << cv::getVersionString()
                      << "; engine: " << cv::epgif::getEngineName() << '\n';
        else
            succeeded = body(arguments);
        if (!std::cout.flush())
            SAMPLE_FAIL("standard output cannot be written");
    });
    return finished && succeeded ? 0 : 1;
}

} // namespace sample
