// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/filters/saved_statistics.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif {

/// A guide's statistics for one way of reading it. Later calls may give the guide another range or mask out
/// its transparent pixels, so freezing keeps a view for each case.
struct FrozenView
{
    Numbers settings;         ///< The parameters that the statistics depend on: see shapingSettings().
    bool visibleOnly = false; ///< Whether alpha, and the pixels that it hides, were left out.
    Numbers channels;         ///< For GUIDE_PER_CHANNEL; empty only if tiles were summed for GUIDE_COLOR.
    Numbers luma, color;      ///< For GUIDE_GRAY and GUIDE_COLOR; empty unless the guide has 2 to 4 channels.
};

/// The parameters that the statistics depend on, in the order in which files hold them.
Numbers shapingSettings(const Recipe& recipe, double scale, double guideRange);

/// Whole-image statistics kept from one guide.
struct FrozenStatistics
{
    /// The key under which a filter saves them.
    static constexpr const char* kNodeName = "statistics";

    bool empty() const { return views.empty(); }

    /// The statistics for a task's guide; empty if nothing is frozen. Throws if they were measured with other
    /// settings or channels.
    Statistics lookUp(const Task& task, double scale) const;

    /// The statistics of some `channels` of a guide that has `count` in all. Throws if the frozen guide had
    /// another number.
    FrozenStatistics ofChannels(Range channels, int count, const Recipe& recipe) const;

    void write(FileStorage& storage) const;

    /// The statistics saved in a filter's node, or a copy of this object if the node does not mention any.
    FrozenStatistics updatedFrom(const FileNode& filterNode, const Recipe& recipe) const;

    /// The first includes transparent pixels, and uses the filter's guide range.
    std::vector<FrozenView> views;
    Size size; ///< The guide's size; empty if read from a file that lacks it.
};

} // namespace cv::epgif
