// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/filters/saved_statistics.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif {

/// The statistics of a guide, as some of the later calls will see it.
struct FrozenView
{
    Numbers settings;         ///< The parameters that shaped them.
    bool visibleOnly = false; ///< Whether alpha, and the pixels that it hides, were left out.
    Numbers channels;         ///< Empty only if the tiles of a guide were summed for GUIDE_COLOR.
    Numbers luma, color;      ///< For GUIDE_GRAY and GUIDE_COLOR; empty unless the guide has 2 to 4 channels.
};

/// FrozenView::settings, in the order of saved files.
Numbers shapingSettings(const Recipe& recipe, double scale, double guideRange);

/// Whole-image statistics kept from one guide.
struct FrozenStatistics
{
    /// The key under which a filter saves them.
    static constexpr const char* kNodeName = "statistics";

    bool empty() const { return views.empty(); }

    /// Those for a task's guide; none if nothing is frozen. Throws if they were measured with other settings
    /// or channels.
    Statistics lookUp(const Task& task, double scale) const;

    /// The share of some channels of a guide that has `count`. Throws if they were frozen on another number.
    FrozenStatistics ofChannels(Range channels, int count, const Recipe& recipe) const;

    void write(FileStorage& storage) const;

    /// What the node of a filter holds, or these if it does not mention any.
    FrozenStatistics updatedFrom(const FileNode& filterNode, const Recipe& recipe) const;

    std::vector<FrozenView> views; ///< The first is the whole guide, at the guide range.
    Size size;                     ///< Of the guide; empty if a file does not tell.
};

} // namespace cv::epgif
