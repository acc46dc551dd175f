#pragma once

#include "classify/method.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

/// The filter of the spatial step, which cleans up the SVM's map along the edges of the guide. `name` is
/// "bilateral", "nc", "epgif-fitted", a name that createFilter() knows, or a saved parameter file. Named
/// filters get the method's parameters. For "none" it is null.
cv::Ptr<cv::epgif::Filter> refinerNamed(const std::string& name, const Method& method);

/// The names of the refiners that the paper compares. "bilateral" and "nc" (the domain transform's normalised
/// convolution) are among them only if OpenCV has ximgproc.
std::vector<std::string> comparedRefiners();

} // namespace sample
