#include "common/filter_options.hpp"

#include "common/files.hpp"
#include "common/pixels.hpp"
#include "common/text.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

namespace sample {
namespace {

struct ParameterOption
{
    const char *key, *parameter, *help;
    std::vector<std::string> choices; ///< In the order of the enum; empty for a number.
};

const ParameterOption kParameterOptions[] = {
    {"radius", "radius", "a window is 2 * radius + 1 pixels wide", {}},
    {"lambda", "lambda", "the strength of the smoothing, for data in [0, 1]; 0.01 for most filters", {}},
    {"slope",
     "edgeSlope",
     "EPGIF and GGIF: unit, as published, or fitted, which copies no edge of a guide",
     {"unit", "fitted"}},
    {"guide-mode",
     "guideMode",
     "how a colour guide steers: auto, channels, gray, or color for edges of colour alone",
     {"auto", "channels", "gray", "color"}},
    {"border", "windowBorder", "clipped or reflected", {"clipped", "reflected"}},
    {"statistics",
     "statisticsMode",
     "measured on each picture, or typical, with which lambda means the same in all",
     {"measured", "typical"}},
    {"scale", "scale", "below 1, fit on images shrunk by this factor", {}},
    {"range",
     "sourceRange",
     "the span of values that counts as [0, 1], such as 4095 for 12-bit data; auto takes it from each file",
     {}},
    {"c", "c", "EPGIF: the constant of its edge constraint", {}},
    {"beta", "beta", "EPGIF, WAGIF and IWGIF: the fitting error at which a window loses weight", {}}};

void readText(cv::Algorithm& filter, const std::string& text)
{
    filter.read(cv::FileStorage(text, cv::FileStorage::READ | cv::FileStorage::MEMORY).root());
}

/// Sets a parameter by name through Algorithm::read(), which knows every filter's parameters and checks their
/// ranges.
void setParameter(cv::epgif::Filter& filter, const char* parameter, double value)
{
    cv::FileStorage storage(".yml", cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
    storage << "format_version" << 1 << "name" << shortName(filter) << parameter << value;
    readText(filter, storage.releaseAndGetString());
}

/// The library's name for the option. Without --guide the image is its own guide, so --range sets the guide's
/// range: the source follows it, and statistics are frozen in its units.
const char* parameterFor(const ParameterOption& option, const Arguments& arguments)
{
    return option.key == std::string("range") && !arguments.given("guide") ? "guideRange" : option.parameter;
}

std::string textOf(const cv::Algorithm& filter)
{
    cv::FileStorage storage(".yml", cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
    filter.write(storage);
    return storage.releaseAndGetString();
}

bool readsBackAs(const cv::epgif::Filter& filter, const std::string& path)
{
    try
    {
        return textOf(*cv::epgif::loadFilter(path)) == textOf(filter);
    }
    catch (const cv::Exception&)
    {
        return false;
    }
}

void saveParameters(const cv::epgif::Filter& filter, const std::string& path)
{
    const bool gzipped = extensionOf(path) == ".gz";
    const std::string extension = extensionOf(gzipped ? path.substr(0, path.size() - 3) : path);
    const int format = extension == ".xml"    ? cv::FileStorage::FORMAT_XML
                       : extension == ".json" ? cv::FileStorage::FORMAT_JSON
                                              : cv::FileStorage::FORMAT_YAML;
    const PendingFile file(path);
    cv::FileStorage storage(file.path(), cv::FileStorage::WRITE | format);
    storage << filter.getDefaultName() << "{";
    filter.write(storage);
    storage << "}";
    storage.release();
    // cv::FileStorage does not report a failed write, so the file is read back.
    if (!readsBackAs(filter, file.path()))
        file.fail("it is cut short; is the disk full?");
    file.commit();
}

} // namespace

OptionGroup filterOptions()
{
    OptionGroup group{"Filter", {{"filter", "NAME", joined(cv::epgif::getFilterNames()), "epgif"}}};
    for (const ParameterOption& option : kParameterOptions)
        group.options.push_back({option.key, option.choices.empty() ? "NUMBER" : "NAME", option.help});
    group.options.push_back({"params", "FILE", "start from the filter in this YAML, XML or JSON file"});
    group.options.push_back(
        {"save-params", "FILE", "write the filter, with all its parameters, to this file", "", true});
    return group;
}

bool choosesFilter(const Arguments& arguments)
{
    return arguments.given("filter") || arguments.given("params") || arguments.given("save-params") ||
           std::any_of(std::begin(kParameterOptions), std::end(kParameterOptions),
                       [&](const ParameterOption& option) { return arguments.given(option.key); });
}

cv::Ptr<cv::epgif::Filter> filterFrom(const Arguments& arguments, int radius)
{
    const bool saved = arguments.given("params");
    if (saved && arguments.given("filter"))
        SAMPLE_FAIL("--params names its own filter, so --filter cannot be given too");
    auto filter = saved ? cv::epgif::loadFilter(localFile(arguments.text("params")))
                        : cv::epgif::createFilter(arguments.text("filter"));
    if (const auto guided = filter.dynamicCast<cv::epgif::LocalLinearFilter>();
        guided && !saved && radius >= 0)
        guided->setRadius(radius);
    for (const ParameterOption& option : kParameterOptions)
        if (arguments.given(option.key) && !(option.key == std::string("range") && wantsAutoRange(arguments)))
            setParameter(*filter, parameterFor(option, arguments),
                         option.choices.empty() ? arguments.number(option.key)
                                                : arguments.choice(option.key, option.choices));
    if (arguments.given("save-params") && !wantsAutoRange(arguments))
        saveParameters(*filter, arguments.text("save-params"));
    return filter;
}

std::vector<std::string> savedFiltersIn(const Arguments& arguments, const std::string& key)
{
    std::vector<std::string> files = arguments.list(key);
    const auto isName = [](const std::string& item) { return extensionOf(item).empty(); };
    files.erase(std::remove_if(files.begin(), files.end(), isName), files.end());
    return files;
}

bool wantsAutoRange(const Arguments& arguments)
{
    return arguments.given("range") && lowerCase(arguments.text("range")) == "auto";
}

cv::Ptr<cv::epgif::Filter> withAutoRange(const cv::epgif::Filter& filter, const Arguments& arguments,
                                         const std::string& input, double range, const cv::Mat& guide)
{
    auto copy = copyOf(filter);
    if (!guide.empty())
        setParameter(*copy, "guideRange", cv::epgif::estimateRange(guide));
    // The global filters need no range for the source.
    if (guide.empty() || copy.dynamicCast<cv::epgif::LocalLinearFilter>())
        setParameter(*copy, guide.empty() ? "guideRange" : "sourceRange", range);
    std::cout << input << ": the range is " << cv::format("%.9g", range) << std::endl;
    if (arguments.given("save-params"))
        saveParameters(*copy, arguments.text("save-params"));
    return copy;
}

void RangeNotes::warn(const cv::String& message)
{
    if (!std::exchange(noted_, true))
        note(subject_, message + remedy_);
}

cv::Ptr<cv::epgif::Filter> copyOf(const cv::epgif::Filter& filter)
{
    auto copy = cv::epgif::createFilter(shortName(filter));
    readText(*copy, textOf(filter));
    return copy;
}

bool measuresStatistics(const cv::Ptr<cv::epgif::Filter>& filter)
{
    const auto guided = filter.dynamicCast<cv::epgif::LocalLinearFilter>();
    return guided && !guided->hasFrozenStatistics() &&
           guided->getStatisticsMode() == cv::epgif::STATISTICS_MEASURED;
}

cv::Ptr<cv::epgif::Filter> frozenOn(const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& reference)
{
    if (!measuresStatistics(filter))
        return filter;
    const auto frozen = copyOf(*filter).dynamicCast<cv::epgif::LocalLinearFilter>();
    frozen->freezeStatistics(visibleColorOf(reference));
    return frozen;
}

std::string shortName(const cv::Algorithm& filter)
{
    const std::string name = filter.getDefaultName();
    return name.substr(name.rfind('_') + 1);
}

} // namespace sample
