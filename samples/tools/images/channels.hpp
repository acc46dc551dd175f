#pragma once

#include "images/picture.hpp"

#include <functional>

/// A filter takes grey or BGR. So a page goes through it in groups of one or three channels: grey or BGR as
/// they are, and CMYK, Lab and extra bands apart. The pages here hold their pixels.
namespace sample {

/// Filters the grey or BGR image of a group, which may have alpha, into a new image. It must give no weight
/// to a pixel whose alpha is 0. Groups are counted from 0.
using ImageFilter = std::function<cv::Mat(const cv::Mat& image, size_t group)>;

struct ChannelRules
{
    bool lumaOnly = false; ///< The filter changes only the luma.
    /// The filter fills pixels of this value, so they are not hidden from it.
    std::optional<double> fillValue;
    bool forDisplay = false; ///< Linear light and ink go through asDisplayed().
    /// BGR goes channel by channel, as it does anyway where holesDiffer(). This keeps a page's windows alike.
    bool colorsApart = false;
};

/// Whether the colour channels lack data at different pixels. An image has only one alpha to hide those with.
bool holesDiffer(const Page& page, const ChannelRules& rules);

struct GroupImage
{
    cv::Mat image; ///< What the filter gets.
    bool isBlank;  ///< No pixel has data, so the filter is not called. The alpha would pass for padding.
};

/// Shows each group in order, and changes nothing. ChannelRules::forDisplay is not applied.
void forEachGroup(const Page& page, const ChannelRules& rules,
                  const std::function<void(const GroupImage&, size_t group)>& visit);

/// Passes every group through `filter`. Nodata is hidden from it and kept, and no valid pixel becomes nodata.
void filterPage(Page& page, const ImageFilter& filter, const ChannelRules& rules);

} // namespace sample
