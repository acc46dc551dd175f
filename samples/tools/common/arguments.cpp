#include "common/arguments.hpp"

#include "common/text.hpp"

#include <cstdlib>

#include <getopt.h>
#include <pwd.h>
#include <unistd.h>

namespace sample {
namespace {

/// False for a file name, for "-" and for a negative number.
bool isOption(const std::string& word)
{
    return word.size() > 1 && word[0] == '-' && word[1] != '.' &&
           !std::isdigit(static_cast<unsigned char>(word[1]));
}

/// Expands "~" and "~user" at the start of a path.
std::string withHome(const std::string& path)
{
    if (path[0] != '~')
        return path;
    const std::string user = path.substr(1, path.find('/') - 1), rest = path.substr(1 + user.size());
    if (const char* home = std::getenv("HOME"); home && *home && user.empty())
        return home + rest;
    const passwd* account = user.empty() ? getpwuid(getuid()) : getpwnam(user.c_str());
    return account ? account->pw_dir + rest : path;
}

} // namespace

// getopt_long_only() is the parser because it takes both -o=FILE and -radius=8, which CLI11 does not.
Arguments::Arguments(int argc, char** argv, const std::vector<OptionGroup>& groups)
{
    std::map<std::string, const Option*> byName;
    for (const OptionGroup& group : groups)
        for (const Option& declared : group.options)
        {
            const std::vector<std::string> names = splitAt(declared.names, ' ');
            fallbacks_[names[0]] = declared.fallback;
            for (const std::string& name : names)
                byName[name] = &declared;
        }
    std::vector<option> table(byName.size() + 1);
    std::transform(byName.begin(), byName.end(), table.begin(), [](const auto& entry) {
        return option{entry.first.c_str(), entry.second->value.empty() ? no_argument : required_argument,
                      nullptr, 0};
    });

    // In the option string "-:", the dash makes getopt return non-options in place, with code 1, and the
    // colon stops it from printing errors. getopt also accepts abbreviations, so each word is looked up in
    // full.
    constexpr int kInput = 1;
    for (int at = optind, code; (code = getopt_long_only(argc, argv, "-:", table.data(), nullptr)) != -1;
         at = optind)
    {
        const std::string word = argv[at], spelled = word.substr(0, word.find('='));
        if (code == kInput)
        {
            inputs_.push_back(word);
            continue;
        }
        const auto found = byName.find(spelled.substr(word[1] == '-' ? 2 : 1));
        if (found == byName.end())
            SAMPLE_FAIL("unknown option %s; see --help", spelled.c_str());
        const Option& declared = *found->second;
        const std::string value = code == 0 && optarg ? optarg : "";
        if (declared.value.empty() && code != 0)
            SAMPLE_FAIL("%s takes no value", spelled.c_str());
        if (!declared.value.empty() && (value.empty() || (word == spelled && isOption(value))))
            SAMPLE_FAIL("%s needs a value, as in %s=%s", spelled.c_str(), spelled.c_str(),
                        declared.value.c_str());
        const std::string key = splitAt(declared.names, ' ')[0];
        values_[key] = value;
        if (declared.value == "FILE")
            fileOptions_[key] = declared.writes;
    }
    inputs_.insert(inputs_.end(), argv + optind, argv + argc);
}

const std::vector<std::string>& Arguments::inputs(size_t least, size_t most, const char* what) const
{
    if (inputs_.size() < least || inputs_.size() > most)
        SAMPLE_FAIL("expected %s, but got %zu; see --help", what, inputs_.size());
    return inputs_;
}

bool Arguments::given(const std::string& key) const
{
    return values_.count(key) > 0;
}

std::string Arguments::text(const std::string& key) const
{
    return given(key) ? withHome(values_.at(key)) : fallbacks_.at(key);
}

std::string Arguments::required(const std::string& key) const
{
    if (!given(key))
        SAMPLE_FAIL("%s=FILE is missing; see --help", withDashes(key).c_str());
    return text(key);
}

double Arguments::number(const std::string& key) const
{
    const std::string value = text(key);
    std::istringstream stream(value);
    double result = 0;
    if (!(stream >> result) || !stream.eof())
        SAMPLE_FAIL("--%s is '%s'; it must be a number, with a point for decimals", key.c_str(),
                    value.c_str());
    return result;
}

double Arguments::number(const std::string& key, double least, double most) const
{
    const double value = number(key);
    if (value < least || value > most)
        SAMPLE_FAIL("--%s is %s; it must be from %g to %g", key.c_str(), text(key).c_str(), least, most);
    return value;
}

int Arguments::integer(const std::string& key, int least, int most) const
{
    const double value = number(key);
    if (value < least || value > most || value != std::floor(value))
        SAMPLE_FAIL("--%s is %s; it must be an integer from %d to %d", key.c_str(), text(key).c_str(), least,
                    most);
    return static_cast<int>(value);
}

int Arguments::choice(const std::string& key, const std::vector<std::string>& names) const
{
    const auto found = std::find(names.begin(), names.end(), lowerCase(text(key)));
    if (found == names.end())
        SAMPLE_FAIL("--%s is '%s'; it must be one of %s", key.c_str(), text(key).c_str(),
                    joined(names).c_str());
    return static_cast<int>(found - names.begin());
}

std::vector<std::string> Arguments::list(const std::string& key) const
{
    std::vector<std::string> items = splitAt(text(key), ',');
    std::transform(items.begin(), items.end(), items.begin(), withHome);
    return items;
}

std::string withDashes(const std::string& name)
{
    return (name.size() > 1 ? "--" : "-") + name;
}

} // namespace sample
