#pragma once

#include "images/picture.hpp"

#include <functional>

namespace sample {

/// Filters a grey or BGR image, which may have alpha. It must give no weight to a pixel whose alpha is 0.
using ImageFilter = std::function<cv::Mat(const cv::Mat&)>;

struct ChannelRules
{
    bool lumaOnly = false; ///< The filter changes only the luma.
    /// The filter fills pixels of this value, so they are not hidden from it.
    std::optional<double> fillValue;
    bool forDisplay = false; ///< Linear light and ink go through asDisplayed().
};

/// Passes every channel of a page through `filter`: grey or BGR as they are, and CMYK, Lab and extra bands in
/// groups of one or three. Nodata is hidden from the filter and kept, and no valid pixel becomes nodata.
void filterPage(Page& page, const ImageFilter& filter, const ChannelRules& rules);

} // namespace sample
