#pragma once

#include "common/tiled_filter.hpp"
#include "common/treatment.hpp"
#include "images/channels.hpp"

/// The steps of a treatment for pages that may be lazy. Each `name` is the file's, for progress and notes.
namespace sample {

/// The first page of a file as a guide: grey or BGR, and black where it is transparent. It may be lazy.
Page openGuide(const std::string& name);

/// How the page's channels are grouped for the filter. Colours with nodata go together only if they lack the
/// same pixels, and a lazy page must be read through to tell. That is done only if `groupingMatters` to the
/// result; otherwise its colours go one by one.
ChannelRules rulesFor(const Page& page, const Treatment& treatment, const std::string& name,
                      bool groupingMatters);

/// The pixels of a lazy page that estimateRange() would pick from the whole. Any other page is returned.
Page rangeSampleOf(const Page& page);

/// The widest estimateRange() of the page's groups, or 0 if all are constant.
double estimateRangeOf(const Page& page, const ChannelRules& rules, const std::string& name);

/// Measures the statistics that `filter` needs over all of a lazy page, and returns a lazy page of the
/// result. `guide` may be empty. obstacleToWindows() must have found none.
Page filteredInWindows(const Page& page, const Page& guide, const Treatment& treatment,
                       const cv::Ptr<cv::epgif::Filter>& filter, const std::string& name);

} // namespace sample
