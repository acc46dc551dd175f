#pragma once

#include "images/picture.hpp"

#include <functional>

namespace sample {

/// Takes and gives grey or BGR, with alpha or without. It must give no weight to a pixel whose alpha is 0.
using ImageFilter = std::function<cv::Mat(const cv::Mat&)>;

struct ChannelRules
{
    bool lumaOnly = false;         ///< The filter is to leave colours alone.
    std::optional<double> filling; ///< The filter fills pixels of this value.
};

/// Passes all that a page holds through `filter`: its colours together, and inks, Lab and further bands in
/// groups that the filter can take. Nodata is hidden from it and stays, and no valid pixel becomes nodata.
void filterPage(Page& page, const ImageFilter& filter, const ChannelRules& rules);

} // namespace sample
