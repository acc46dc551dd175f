#pragma once

#include "common/errors.hpp"

#include <map>
#include <string>
#include <vector>

namespace sample {

struct Option
{
    std::string names; ///< Separated by spaces, as in "o output". The first is the key for Arguments.
    std::string value; ///< What the help calls its value; empty for a switch.
    std::string help;
    /// The default value.
    std::string fallback{};
    /// Whether the program writes the file that the option names. An option names one if `value` is "FILE".
    bool writes = false;
};

/// Options that the help lists together, in their order.
struct OptionGroup
{
    std::string title;
    std::vector<Option> options;
};

/// A command line. An option has one dash or two, and its value follows an equals sign or is the next word.
/// Options may stand anywhere until "--". Unknown and abbreviated ones are refused.
class Arguments
{
public:
    Arguments(int argc, char** argv, const std::vector<OptionGroup>& groups);

    /// The arguments that are not options. Throws unless there are from `least` to `most`; the message says
    /// that `what` was expected.
    const std::vector<std::string>& inputs(size_t least, size_t most, const char* what) const;

    /// Whether the user gave the option. If not, the getters below use its default.
    bool given(const std::string& key) const;
    /// The value, with a leading tilde expanded to the home folder: shells do not expand one after "=".
    std::string text(const std::string& key) const;
    /// As text(), but throws if the option was not given.
    std::string required(const std::string& key) const;
    double number(const std::string& key) const;
    double number(const std::string& key, double least, double most) const;
    int integer(const std::string& key, int least, int most) const;
    /// The index of the option's value among `names`, in any letter case.
    int choice(const std::string& key, const std::vector<std::string>& names) const;
    /// The value, split at commas.
    std::vector<std::string> list(const std::string& key) const;

    /// The keys of the given options that name a file, each with its Option::writes.
    const std::map<std::string, bool>& fileOptions() const { return fileOptions_; }

    /// The same command line as if the option had not been given.
    Arguments without(const std::string& key) const
    {
        Arguments rest = *this;
        rest.values_.erase(key);
        return rest;
    }

private:
    std::map<std::string, std::string> values_, fallbacks_;
    std::map<std::string, bool> fileOptions_;
    std::vector<std::string> inputs_;
};

/// "-o" or "--radius".
std::string withDashes(const std::string& name);

} // namespace sample
