// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/workers.hpp"
#include "guided/model/destination.hpp"
#include "guided/streaming/plan.hpp"

namespace cv::epgif::streaming {

/// The streaming engine: Algorithm 1 fused over rows that stay in cache.
///
/// It takes each tile for clean until it reads otherwise, so clean data is never scanned. Such a
/// tile is then surveyed and carved up: holes get kernels with weights, and the surroundings of huge values
/// are left over for the other engine.
class Engine
{
public:
    /// The task must outlive this.
    explicit Engine(const Task& task);

    const char* obstacle() const { return plan_.obstacle(); }
    bool mayLeaveParts() const { return plan_.possibleFindings() & kHugeValues; }
    std::vector<Rect> tiles() const { return plan_.tiles(); }

    /// Adds the guide's pixels in `areas` to `sums`, which has an entry for each group. Returns the parts
    /// that are left over.
    std::vector<Part> sumGuide(const std::vector<Rect>& areas, const Statistics& guesses,
                               std::vector<GuideSums>& sums) const;

    /// Allocates all the rows that run() can need, whatever the data turns out to hold.
    void reserve(const Destination& destination);

    /// Fills the destination, but for the parts that it returns.
    std::vector<Part> run(const Destination& destination);

private:
    Plan plan_;
    std::vector<Part> parts_;
    Workers workers_;
};

} // namespace cv::epgif::streaming
