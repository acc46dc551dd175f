// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Helpers that save a kernel memory traffic as it walks along a row.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// Vectors of floats in a 64-byte cache line.
inline constexpr int kVectorsInLine = 16 / kLanes;

inline void fetchAhead(const Prefetch& next, Offset x)
{
    prefetch(next.start + x * next.step);
}

/// Gives the alias (see Aliases) of each vector's element offset. Call it for every vector of the row, in
/// order.
class AliasWalk
{
public:
    explicit AliasWalk(Aliases aliases) : next_(aliases) {}

    Offset operator()(Offset at)
    {
        const Offset withinGroup = at & (4 * kLanes - 1);
        if (withinGroup == 0)
            group_ = *next_++;
        return group_ + withinGroup;
    }

private:
    Aliases next_;
    Offset group_ = 0;
};

} // namespace
} // namespace cv::epgif::streaming
