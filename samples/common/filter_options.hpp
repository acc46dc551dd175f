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

/// "EPGIF" for the filter whose default name is "opencv_epgif_EPGIF".
std::string shortName(const cv::Algorithm& filter);

} // namespace sample
