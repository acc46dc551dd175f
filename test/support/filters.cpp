#include "support/filters.hpp"

namespace support {

using namespace cv::epgif;

cv::Ptr<LocalLinearFilter> makeFilter(const reference::Options& options)
{
    // Through read(), which takes every filter's own parameters by name.
    auto filter = createFilter(options.name).dynamicCast<LocalLinearFilter>();
    cv::FileStorage saved(".yml", cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
    filter->write(saved);
    const cv::FileStorage defaults(saved.releaseAndGetString(),
                                   cv::FileStorage::READ | cv::FileStorage::MEMORY);
    std::string text = "%YAML:1.0\n---\nformat_version: 1\nname: " + defaults["name"].string() + "\n";
    const std::pair<const char*, double> values[] = {{"radius", options.radius},
                                                     {"lambda", options.lambda},
                                                     {"windowBorder", options.reflected},
                                                     {"weighting", options.asPrinted},
                                                     {"edgeSlope", options.fittedSlope},
                                                     {"c", options.c},
                                                     {"beta", options.beta},
                                                     {"weightingSigma", options.sigma},
                                                     {"epsilon", options.epsilon},
                                                     {"bandwidth", options.bandwidth},
                                                     {"adaptive", options.adaptive}};
    for (const auto& [key, value] : values)
        if (value >= 0 && !defaults[key].empty())
            text += cv::format("%s: %.17e\n", key, value);
    filter->read(cv::FileStorage(text, cv::FileStorage::READ | cv::FileStorage::MEMORY).root());
    return filter;
}

cv::Mat filtered(const Filter& filter, cv::InputArray guide, cv::InputArray src, int dDepth)
{
    cv::Mat result;
    filter.apply(guide, src, result, dDepth);
    return result;
}

cv::Mat filteredUnit(const Filter& filter, const cv::Mat& guide, const cv::Mat& src)
{
    cv::Mat result = filtered(filter, guide, src, CV_64F);
    result *= toUnit(cv::Mat::ones(1, 1, src.depth())).at<double>(0);
    return result;
}

bool isAmong(const std::vector<std::string>& names, const std::string& name)
{
    return std::count(names.begin(), names.end(), name) > 0;
}

OnEachEngine::OnEachEngine()
{
    if (!isAmong(kBoxFilters, name()))
        engine_.expectInstead(isAmong(kGuidedFilters, name()) ? kBoxFilter : kNoEngine);
}

void OnEachEngine::expectBothEngines()
{
    if (isAmong(kBoxFilters, name()))
        engine_.expectInstead(kBothEngines);
}

std::string describeEngineCase(const testing::TestParamInfo<std::tuple<std::string, bool>>& info)
{
    return std::get<0>(info.param) + (std::get<1>(info.param) ? "_optimized" : "_boxFilter");
}

} // namespace support
