#pragma once

#include "common/filter_options.hpp"

#include <functional>
#include <optional>

namespace sample {

/// What a program does to each image or frame.
struct Treatment
{
    /// Filters a grey or BGR image, which may have alpha, into one of the same type. `filter` may be an
    /// adjusted copy of the one below. `guide` is empty if the image guides itself.
    using Operation = std::function<cv::Mat(const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& guide,
                                            const cv::Mat& image)>;

    cv::Ptr<cv::epgif::Filter> filter; ///< Null if the operation needs none.
    Operation operation;
    cv::Mat guide{};
    std::optional<double> missing{}; ///< The pixel value that marks a hole for the operation to fill.
    bool lumaOnly = false;           ///< The operation changes only the luma.
    bool forDisplay = false;         ///< It needs colours as asDisplayed() gives them.
    /// For --range auto: gives the filter to use on a file whose estimated range is this. Otherwise null.
    std::function<cv::Ptr<cv::epgif::Filter>(double range)> withRange{};
    /// Continues the library's warning that the data does not fit its range.
    std::string rangeRemedy = kRangeRemedy;
};

} // namespace sample
