#include "report/tools.hpp"

#include "common/files.hpp"

#include <filesystem>
#include <iostream>
#include <sstream>

namespace report {

using namespace cv::epgif;

Guided guided(const std::string& name, int radius, double lambda)
{
    Guided filter = createFilter(name.substr(0, name.find('-'))).dynamicCast<LocalLinearFilter>();
    filter->setRadius(radius);
    filter->setLambda(lambda);
    if (name == "epgif-fitted")
        filter.dynamicCast<EPGIF>()->setEdgeSlope(SLOPE_FITTED);
    if (name == "ggif-fitted")
        filter.dynamicCast<GGIF>()->setEdgeSlope(SLOPE_FITTED);
    return filter;
}

std::string labelOf(const cv::Ptr<Filter>& filter)
{
    const auto epgif = filter.dynamicCast<EPGIF>();
    const auto ggif = filter.dynamicCast<GGIF>();
    const bool fitted =
        (epgif && epgif->getEdgeSlope() == SLOPE_FITTED) || (ggif && ggif->getEdgeSlope() == SLOPE_FITTED);
    return shortName(*filter) + (fitted ? ", fitted slope" : "");
}

cv::Mat unitResult(const Filter& filter, const cv::Mat& guide, const cv::Mat& src)
{
    cv::Mat result;
    filter.apply(guide, src, result, CV_32F);
    return result / sample::whiteLevel(src.depth());
}

double lambdaWhere(const std::function<double(double)>& removed, double wanted)
{
    double low = 1e-7, high = 1e3;
    for (int step = 0; step < 24; ++step)
    {
        const double middle = std::sqrt(low * high);
        (removed(middle) < wanted ? low : high) = middle;
    }
    return high;
}

cv::Mat bundled(const std::string& name)
{
    return sample::readImage(EPGIF_SOURCE_DIR "/samples/data/" + name);
}

cv::Mat greyOf(const cv::Mat& bgr)
{
    cv::Mat grey;
    cv::cvtColor(sample::displayable(bgr), grey, cv::COLOR_BGR2GRAY);
    return grey;
}

cv::Mat resized(const cv::Mat& image, cv::Size size, int interpolation)
{
    cv::Mat result;
    cv::resize(image, result, size, 0, 0, interpolation);
    return result;
}

std::vector<std::string> sortedEntries(const std::string& folder, const std::string& ending)
{
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (const std::string path = entry.path().string(); path.rfind(ending) == path.size() - ending.size())
            paths.push_back(path);
    std::sort(paths.begin(), paths.end());
    return paths;
}

std::vector<cv::Mat> readSequence(const std::string& folder)
{
    std::vector<cv::Mat> frames;
    for (const std::string& path : sortedEntries(folder, ".png"))
        frames.push_back(sample::readImage(path));
    return frames;
}

Table readCsv(const std::string& path)
{
    Table rows;
    std::ifstream file = sample::openInput(path);
    for (std::string line; file >> line;)
    {
        std::istringstream cells(line);
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, ',');)
            rows.back().push_back(cell);
    }
    if (rows.size() < 2)
        SAMPLE_FAIL("%s: has no rows", path.c_str());
    return rows;
}

std::string section(const std::string& title, const std::string& method, const std::string& body)
{
    std::cout << "done: " << title << std::endl;
    return "\n## " + title + "\n\n" + method + "\n\n" + body;
}

} // namespace report
