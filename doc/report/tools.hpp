#pragma once

#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/table.hpp"
#include "images/images.hpp"

#include <opencv2/imgproc.hpp>

#include <functional>

namespace report {

using sample::shortName;
using sample::Table;
using sample::toMarkdown;
using Guided = cv::Ptr<cv::epgif::LocalLinearFilter>;

inline const std::vector<std::string> kFourFilters{"gif", "wgif", "ggif", "epgif"};

/// By a name that createFilter() knows, or "ggif-fitted" or "epgif-fitted".
Guided guided(const std::string& name, int radius, double lambda);

/// As shortName(), with the slope if it is the fitted one.
std::string labelOf(const cv::Ptr<cv::epgif::Filter>& filter);

/// The result as floats in [0, 1].
cv::Mat unitResult(const cv::epgif::Filter& filter, const cv::Mat& guide, const cv::Mat& src);

/// The least lambda at which `removed(lambda)`, which grows with it, reaches `wanted`.
double lambdaWhere(const std::function<double(double)>& removed, double wanted);

cv::Mat bundled(const std::string& name);
cv::Mat greyOf(const cv::Mat& bgr);
cv::Mat resized(const cv::Mat& image, cv::Size size, int interpolation);

/// The paths in a folder that have that ending, in alphabetical order.
std::vector<std::string> sortedEntries(const std::string& folder, const std::string& ending);

/// The exposures in a folder, from dark to bright.
std::vector<cv::Mat> readSequence(const std::string& folder);

Table readCsv(const std::string& path);

std::string section(const std::string& title, const std::string& method, const std::string& body);

} // namespace report
