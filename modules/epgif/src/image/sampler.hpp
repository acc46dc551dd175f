// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// It is all inline, since the programs use it too.

#include <opencv2/core.hpp>

#include <algorithm>
#include <vector>

namespace cv::epgif {

/// estimateRange() samples at most this many rows and columns.
constexpr int kBulkSampleSide = 128;

/// Picks an even sample of rows, pixels or values. Taking every n-th would see only one phase of a pattern
/// with that period, such as a grid of holes, a colour mosaic or a fence. The picks are the same in every
/// run.
class Sampler
{
public:
    /// One index from each run of `step` in [0, count), at a random place in the run.
    std::vector<int> indices(int count, int step)
    {
        std::vector<int> picked;
        for (int64_t start = 0; start < count; start += step)
            picked.push_back(
                static_cast<int>(start + random_.next() % std::min<int64_t>(step, count - start)));
        return picked;
    }

    /// One pixel from each `cell` of an image of `size`. Those of a row of cells share their row.
    std::vector<Point> pixels(Size size, Size cell)
    {
        std::vector<Point> picked;
        for (const int y : indices(size.height, cell.height))
            for (const int x : indices(size.width, cell.width))
                picked.emplace_back(x, y);
        return picked;
    }

private:
    RNG random_;
};

} // namespace cv::epgif
