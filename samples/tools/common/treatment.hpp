#pragma once

#include <opencv2/epgif.hpp>

#include <functional>
#include <optional>

namespace sample {

/// What a program does to each image or frame.
struct Treatment
{
    /// Takes and gives grey or BGR, with any alpha. The guide is empty if the image guides itself.
    using Operation = std::function<cv::Mat(const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& guide,
                                            const cv::Mat& image)>;

    cv::Ptr<cv::epgif::Filter> filter;
    Operation operation;
    cv::Mat guide{};
    std::optional<double> missing{}; ///< The value that the operation fills.
    bool lumaOnly = false;           ///< The operation leaves the colours alone.
};

} // namespace sample
