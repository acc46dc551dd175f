#include "common/overwrites.hpp"

#include "common/files.hpp"
#include "common/side_names.hpp"

#include <filesystem>

#include <sys/stat.h>
#include <unistd.h>

namespace sample {
namespace {

/// A text that is the same for all names of one file, also if it does not exist yet. "-" is `standard`.
std::string identityOf(const std::string& name, int standard)
{
    if (struct stat file = {}; (name == "-" ? fstat(standard, &file) : stat(name.c_str(), &file)) == 0)
        // Standard input and output may be one terminal or socket, and are still two streams.
        return cv::format("%ju %ju %d", uintmax_t{file.st_dev}, uintmax_t{file.st_ino},
                          S_ISREG(file.st_mode) ? -1 : standard);
    std::error_code unresolved;
    return std::filesystem::weakly_canonical(followLinks(name), unresolved).string() +
           (unresolved ? name : "");
}

} // namespace

void refuseOverwrites(const Arguments& arguments, const std::vector<std::string>& inputs,
                      const std::vector<std::string>& results, const std::vector<std::string>& replaceable)
{
    const std::string result = "the result";
    struct Use
    {
        std::string role;     ///< What the file is to the command.
        std::string updateBy; ///< The role of the one output that may replace it, if any.
    };
    std::multimap<std::string, Use> uses;
    bool usesStandardOutput = false;
    const auto reads = [&](const std::string& name, const std::string& role) {
        const bool mayGo = std::find(replaceable.begin(), replaceable.end(), name) != replaceable.end();
        uses.emplace(identityOf(name, STDIN_FILENO),
                     Use{role, role == "--params" ? "--save-params" : (mayGo ? result : "")});
        for (const std::filesystem::path& side : sideFilesOf(name))
            uses.emplace(identityOf(side, STDIN_FILENO), Use{"the georeferencing of " + role, ""});
        // An image may share its name with an ENVI header, and can still be filtered in place.
        const EnviFiles envi = enviFilesOf(name);
        for (const std::string& half : {envi.header, envi.data != name ? envi.data : ""})
            if (!half.empty())
                uses.emplace(identityOf(half, STDIN_FILENO), Use{"part of " + role, ""});
    };
    const auto writes = [&](const std::string& name, const std::string& role) {
        const std::string identity = identityOf(name, STDOUT_FILENO);
        for (auto [use, end] = uses.equal_range(identity); use != end; ++use)
            if (use->second.updateBy != role)
                SAMPLE_FAIL("%s: is both %s and %s, so it would be overwritten; write elsewhere",
                            name.c_str(), role.c_str(), use->second.role.c_str());
        uses.emplace(identity, Use{role, ""});
        usesStandardOutput |= isStandardOutput(name);
    };
    for (const std::string& name : inputs)
        reads(name, "an input");
    for (const auto& [key, isWritten] : arguments.fileOptions())
        if (!isWritten)
            reads(arguments.text(key), withDashes(key));
    for (const std::string& name : results)
        writes(name, result);
    for (const auto& [key, isWritten] : arguments.fileOptions())
        if (isWritten && key != "o")
            writes(arguments.text(key), withDashes(key));
    if (usesStandardOutput) // Before any progress is printed.
        divertStandardOutput();
}

} // namespace sample
