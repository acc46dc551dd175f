#pragma once

#include "common/arguments.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

/// The options that choose and set up a filter.
OptionGroup filterOptions();

/// Whether the user gave any of them.
bool choosesFilter(const Arguments& arguments);

/// The filter that they describe. A guided filter that is not read from a file starts from `radius`, if that
/// is given. Writes --save-params.
cv::Ptr<cv::epgif::Filter> filterFrom(const Arguments& arguments, int radius = -1);

cv::Ptr<cv::epgif::Filter> copyOf(const cv::epgif::Filter& filter);

/// A filter that treats all frames as it would `typical`, whose alpha does not count. That is `filter` itself
/// unless it measures statistics.
cv::Ptr<cv::epgif::Filter> frozenOn(const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& typical);

/// "EPGIF" for the filter whose default name is "opencv_epgif_EPGIF".
std::string shortName(const cv::Algorithm& filter);

} // namespace sample
