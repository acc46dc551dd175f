// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/errors.hpp"

#include <opencv2/core/utility.hpp>

#include <functional>

namespace cv::epgif {

/// The part of forEachTask() that is the same for every task: calls `run` for ranges that cover [0, count).
void runInParallel(int count, const std::function<void(Range)>& run);

/// Lets the call end here, by throwing, if its observer cancels it or another thread's task has failed. Each
/// task of a parallel loop starts with this, and so must each step of any other loop that can take a second.
void checkpoint();

/// Calls `task(i)` for each i in [0, count) on OpenCV's threads. The caller cuts the work by image size
/// alone, so that the thread count cannot change a result.
template <class Task>
void forEachTask(int count, const Task& task)
{
    runInParallel(count, [&](Range range) {
        for (int i = range.start; i < range.end; ++i)
        {
            checkpoint();
            task(i);
        }
    });
}

/// As forEachTask(), calling `task(rows)` for each band of `height` rows.
template <class Task>
void forEachBand(int rows, int height, const Task& task)
{
    forEachTask(divUp(rows, height),
                [&](int i) { task(Range(i * height, std::min((i + 1) * height, rows))); });
}

} // namespace cv::epgif
