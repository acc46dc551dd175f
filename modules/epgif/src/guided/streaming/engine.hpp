// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The streaming engine. Filtering plane by plane, as guided/box/ does, spends its time on moving planes
// through memory. This engine computes the same Algorithm 1 (see box/algorithm1.cpp) a row at a time, and
// keeps only the rows that a window can still reach, so they stay in cache. Windows are running sums, first
// down the columns and then along the row, so the time hardly depends on the radius.
//
//     plan.hpp            decides the arithmetic, the tiles and the margins for a whole task
//     tile_scheduler.hpp  takes one thread through its tiles; survey.hpp finds their holes
//     pipeline.hpp        carries one tile down the image through the stages (*_stage.hpp); read it first
//     statistics.hpp      the earlier pass over the guide, for the whole-image statistics
//     kernels.hpp         the layout of rows, and the vector kernels that the stages call
//
// The statistics pass and the filter both compute the guide's moments and edges. Keeping them as planes
// between the two was rejected: the page faults cost what it saves.

#include "core/workers.hpp"
#include "guided/model/destination.hpp"
#include "guided/streaming/plan.hpp"

namespace cv::epgif::streaming {

/// Runs one task on the streaming engine.
///
/// A tile is assumed to be clean, without holes or huge values, until a row shows otherwise, so clean data is
/// never scanned. A tile that is not clean is surveyed and cut into rectangles. Those near holes get kernels
/// with weights, and those near huge values are left to the cv::boxFilter engine.
class Engine
{
public:
    /// The task must outlive this.
    explicit Engine(const Task& task);

    const char* obstacle() const { return plan_.obstacle(); }
    bool mayLeaveParts() const { return plan_.possibleFindings() & kHugeValues; }
    std::vector<Rect> tiles() const { return plan_.tiles(); }

    /// Adds the guide's pixels in `areas` to `sums`, which has an entry for each group. Returns the parts
    /// that it leaves to the cv::boxFilter engine.
    std::vector<Part> sumGuide(const std::vector<Rect>& areas, const Statistics& guesses,
                               std::vector<GuideSums>& sums) const;

    /// Allocates all the rows that run() can need, whatever the data turns out to hold.
    void reserve(const Destination& destination);

    /// Fills the destination, except for the parts that it returns for the cv::boxFilter engine.
    std::vector<Part> run(const Destination& destination);

private:
    Plan plan_;
    std::vector<Part> parts_;
    Workers workers_;
};

} // namespace cv::epgif::streaming
