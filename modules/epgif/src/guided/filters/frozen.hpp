#pragma once

#include "guided/method.hpp"

namespace cv::epgif {

/// Whole-image statistics kept from one guide.
struct FrozenStatistics
{
    /// The key under which a filter saves them.
    static constexpr const char* kNodeName = "statistics";

    std::vector<double> settings; ///< The parameters that shaped them.
    Mat1d channels;               ///< Method::measure() of the guide; empty if nothing is frozen.
    Mat1d luma;                   ///< The same of its luma, for a guide of 2 to 4 channels.

    bool empty() const { return channels.empty(); }

    /// The rows for a problem's guide. Throws if they were measured with other settings or channels.
    Mat1d rowsFor(const Problem& problem, const std::vector<double>& currentSettings) const;

    void write(FileStorage& storage) const;

    /// What the node of a filter holds, or these if it does not mention any. Each row must have `width`
    /// numbers.
    FrozenStatistics updatedFrom(const FileNode& filterNode, int width) const;
};

} // namespace cv::epgif
