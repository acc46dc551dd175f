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

/// The filters that the paper's Tables I and III compare.
inline const std::vector<std::string> kFourFilters{"gif", "wgif", "ggif", "epgif"};

/// Creates a guided filter. `name` is one that createFilter() knows, or "ggif-fitted" or "epgif-fitted" for
/// SLOPE_FITTED. Any other suffix after a hyphen is ignored.
Guided guided(const std::string& name, int radius, double lambda);

/// shortName(), followed by ", fitted slope" if the filter has SLOPE_FITTED.
std::string labelOf(const cv::Ptr<cv::epgif::Filter>& filter);

/// Applies the filter, and returns floats scaled so that the white of `src` is 1.
cv::Mat unitResult(const cv::epgif::Filter& filter, const cv::Mat& guide, const cv::Mat& src);

/// Bisects from 1e-7 to 1e3 for the least lambda at which the increasing function `removed` reaches `wanted`.
double lambdaWhere(const std::function<double(double)>& removed, double wanted);

/// Reads a photo from samples/data.
cv::Mat bundled(const std::string& name);
cv::Mat greyOf(const cv::Mat& bgr);
cv::Mat resized(const cv::Mat& image, cv::Size size, int interpolation);

/// The paths in a folder that end in `ending`, in alphabetical order.
std::vector<std::string> sortedEntries(const std::string& folder, const std::string& ending);

/// The PNG exposures in a folder, in the order of their names, which run from dark to bright.
std::vector<cv::Mat> readSequence(const std::string& folder);

/// All rows, the header included. Cells must hold no spaces or quotes.
Table readCsv(const std::string& path);

/// A Markdown section: heading, description of the method, and results. Also prints a line of progress.
std::string section(const std::string& title, const std::string& method, const std::string& body);

} // namespace report
