// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/errors.hpp"

#include <opencv2/core/utility.hpp>

namespace cv::epgif {

/// Calls `task(i)` for each i in [0, count) on OpenCV's threads. The caller cuts the work by image size
/// alone, so that the thread count cannot change a result.
template <class Task>
void forEachTask(int count, const Task& task)
{
    // OpenCV runs nested loops serially, so leave the threads to any loop within the task.
    if (count == 1)
        return guardMemory([&] { task(0); });
    parallel_for_(Range(0, count), [&](const Range& range) {
        guardMemory([&] {
            for (int i = range.start; i < range.end; ++i)
                task(i);
        });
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
