#include "common/arguments.hpp"

#include <opencv2/core/utils/logger.hpp>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <sstream>

namespace sample {
namespace {

std::string programName;

struct DeclaredOption
{
    std::string key; ///< The first of its names.
    bool isSwitch;
};

/// Every name of every option.
std::map<std::string, DeclaredOption> declaredOptions(const std::string& keys)
{
    std::map<std::string, DeclaredOption> options;
    std::istringstream entries(keys);
    for (std::string names, fallback, help; std::getline(entries.ignore(1), names, '|');)
    {
        std::getline(std::getline(entries, fallback, '|'), help, '}');
        std::istringstream words(names);
        std::string key;
        for (std::string name; words >> name;)
        {
            key = key.empty() ? name : key;
            options[name] = {key, fallback == "false"};
        }
    }
    return options;
}

/// As against a file or a negative number.
bool isOption(const std::string& word)
{
    return word.size() > 1 && word[0] == '-' && word[1] != '.' &&
           !std::isdigit(static_cast<unsigned char>(word[1]));
}

} // namespace

// The parser sees only the program's name. It supplies the defaults and the help.
Arguments::Arguments(int argc, char** argv, const std::string& keys) : parser_(1, argv, keys)
{
    const auto options = declaredOptions(keys);
    bool optionsEnded = false;
    for (int i = 1; i < argc; ++i)
    {
        const std::string word = argv[i];
        if (optionsEnded || word.size() < 2 || word[0] != '-')
            inputs_.push_back(word);
        else if (word == "--")
            optionsEnded = true;
        else
        {
            const size_t start = word[1] == '-' ? 2 : 1, equals = word.find('=');
            const std::string spelled = word.substr(0, equals);
            const auto option = options.find(spelled.substr(start));
            if (option == options.end())
                SAMPLE_FAIL("unknown option %s; see --help", spelled.c_str());
            std::string value = equals == std::string::npos ? "" : word.substr(equals + 1);
            if (!option->second.isSwitch && equals == std::string::npos && i + 1 < argc &&
                !isOption(argv[i + 1]))
                value = argv[++i];
            if (option->second.isSwitch && equals != std::string::npos)
                SAMPLE_FAIL("%s takes no value", spelled.c_str());
            if (!option->second.isSwitch && value.empty())
                SAMPLE_FAIL("%s needs a value, as in %s=VALUE", spelled.c_str(), spelled.c_str());
            values_[option->second.key] = value;
        }
    }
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
    return given(key) ? values_.at(key) : (parser_.has(key) ? parser_.get<std::string>(key) : "");
}

std::string Arguments::required(const std::string& key) const
{
    if (!given(key))
        SAMPLE_FAIL("%s%s=FILE is missing; see --help", key.size() > 1 ? "--" : "-", key.c_str());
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
    std::string known;
    for (size_t i = 0; i < names.size(); ++i)
    {
        if (lowerCase(text(key)) == names[i])
            return static_cast<int>(i);
        known += (i ? ", " : "") + names[i];
    }
    SAMPLE_FAIL("--%s is '%s'; it must be one of %s", key.c_str(), text(key).c_str(), known.c_str());
}

std::vector<std::string> Arguments::list(const std::string& key) const
{
    std::vector<std::string> items;
    std::istringstream stream(text(key));
    for (std::string item; std::getline(stream, item, ',');)
        items.push_back(item);
    return items;
}

void Arguments::printHelp(const std::string& about)
{
    parser_.about(about + "\n");
    parser_.printMessage();
}

std::string lowerCase(std::string text)
{
    std::transform(text.begin(), text.end(), text.begin(), [](unsigned char c) { return std::tolower(c); });
    return text;
}

bool attempt(const std::function<void()>& step, const std::string& subject)
{
    std::string cause;
    try
    {
        step();
        return true;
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
    std::replace(cause.begin(), cause.end(), '\n', ' ');
    std::cerr << programName << ": " << (cause.find(subject) == std::string::npos ? subject + ": " : "")
              << cause << '\n';
    return false;
}

int runProgram(int argc, char** argv, const std::string& about, const std::string& keys,
               const std::function<bool(const Arguments&)>& body)
{
    programName = std::filesystem::path(argv[0]).filename().string();
    if (!std::getenv("OPENCV_LOG_LEVEL"))
        cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT);
    setenv("OPENCV_IO_ENABLE_OPENEXR", "1", 0);
    std::signal(SIGXFSZ, SIG_IGN); // A file-size limit then fails the write, as a full disk does.
    bool succeeded = false;
    attempt([&] {
        Arguments arguments(argc, argv, "{help h|false|print this help}" + keys);
        if (arguments.given("help"))
            arguments.printHelp(about);
        succeeded = arguments.given("help") || body(arguments);
    });
    return succeeded ? 0 : 1;
}

} // namespace sample
