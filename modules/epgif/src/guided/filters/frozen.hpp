#pragma once

#include "guided/filters/saved_statistics.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif {

/// Whole-image statistics kept from one guide.
class FrozenStatistics
{
public:
    /// The key under which a filter saves them.
    static constexpr const char* kNodeName = "statistics";

    FrozenStatistics() = default;
    FrozenStatistics(const Recipe& recipe, double scale, double guideRange, const Statistics& channels,
                     const Statistics& luma);

    bool empty() const { return channels_.empty(); }

    /// Those for a task's guide; none if nothing is frozen. Throws if they were measured with other settings
    /// or channels.
    Statistics lookUp(const Task& task, double scale) const;

    void write(FileStorage& storage) const;

    /// What the node of a filter holds, or these if it does not mention any.
    FrozenStatistics updatedFrom(const FileNode& filterNode, const Recipe& recipe) const;

private:
    Numbers settings_, channels_, luma_;
};

} // namespace cv::epgif
