#pragma once

#include "common/arguments.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

/// The options that choose and set up a filter.
OptionGroup filterOptions();

/// Whether the user gave any of filterOptions().
bool choosesFilter(const Arguments& arguments);

/// The filter that filterOptions() describe. `radius`, unless negative, is the default radius of a guided
/// filter that does not come from --params. Also writes the file of --save-params, unless the range is auto.
cv::Ptr<cv::epgif::Filter> filterFrom(const Arguments& arguments, int radius = -1);

/// Those items of a list of filters, such as --filters, that are files and not names.
std::vector<std::string> savedFiltersIn(const Arguments& arguments, const std::string& key);

bool wantsAutoRange(const Arguments& arguments);

/// For --range auto: a copy of `filter` with the `range` that was estimated on the file `input`, and with
/// that of `guide` unless it is empty. Prints the range, and writes the file of --save-params.
cv::Ptr<cv::epgif::Filter> withAutoRange(const cv::epgif::Filter& filter, const Arguments& arguments,
                                         const std::string& input, double range, const cv::Mat& guide);

constexpr const char* kRangeRemedy = " with --range NUMBER or --range auto";

/// While it lives, the library's first warning that data does not fit its range becomes a note.
class RangeNotes final : public cv::epgif::CallObserver
{
public:
    /// `remedy` continues the warning. For a filter, that ends in "set the range".
    explicit RangeNotes(std::string subject, std::string remedy = kRangeRemedy)
        : subject_(std::move(subject)), remedy_(std::move(remedy))
    {
    }

    void warn(const cv::String& message) override;

private:
    std::string subject_, remedy_;
    bool noted_ = false;
};

cv::Ptr<cv::epgif::Filter> copyOf(const cv::epgif::Filter& filter);

/// Whether it is a guided filter that is set to measure whole-image statistics on each image.
bool measuresStatistics(const cv::Ptr<cv::epgif::Filter>& filter);

/// A copy of `filter` with its statistics frozen on the visible colours of `reference`, so that all frames
/// are filtered alike and do not flicker. Returns `filter` itself unless measuresStatistics().
cv::Ptr<cv::epgif::Filter> frozenOn(const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& reference);

/// "EPGIF" for the filter whose default name is "opencv_epgif_EPGIF".
std::string shortName(const cv::Algorithm& filter);

} // namespace sample
