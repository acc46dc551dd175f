// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/destination.hpp"
#include "guided/model/row_kernels.hpp"
#include "guided/model/task.hpp"

/// The cv::boxFilter engine: the filters' equations on planes of doubles. It takes every input, and cuts it
/// into tiles for the threads and to bound its memory.
namespace cv::epgif::box {

/// Adds the guide's pixels in `parts` to `sums`, which has an entry for each group.
void sumGuide(const Task& task, const std::vector<Part>& parts, const Statistics& guesses,
              std::vector<GuideSums>& sums);

/// Fills those parts of the destination. The task holds its statistics.
void run(const Task& task, const std::vector<Part>& parts, const Destination& destination,
         const RowKernels& kernels);

/// Bytes with which run() is sure to finish, if only one tile at a time.
size_t enoughMemory(const Task& task);

} // namespace cv::epgif::box
