// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The cv::boxFilter engine: the filters' equations, written plainly on whole planes of doubles. Start at
// algorithm1.cpp, which follows Algorithm 1 of Li, "Enhanced Edge-Perceptual Guided Image Filtering" (arXiv
// 2310.10387).
//
// It is the readable specification of what the streaming engine computes, and the fallback for what that
// engine cannot take: huge values, extreme parameters, SKWGIF and AnisGF. It also runs everything while
// cv::useOptimized() is false. It is much slower, since each step is a pass over memory.
//
// The image is cut into tiles, for the threads and to bound the memory. Each tile is cropped with a margin
// (crop.hpp), and filtered as an image of its own.

#include "guided/model/destination.hpp"
#include "guided/model/row_kernels.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif::box {

/// Adds the guide's pixels in `parts` to `sums`, which has an entry for each group.
void sumGuide(const Task& task, const std::vector<Part>& parts, const Statistics& guesses,
              std::vector<GuideSums>& sums);

/// Fills `parts` of the destination. The task must hold its statistics.
void run(const Task& task, const std::vector<Part>& parts, const Destination& destination,
         const RowKernels& kernels);

/// The bytes with which run() is sure to finish. Short of memory, it falls back to one tile at a time.
size_t enoughMemory(const Task& task);

} // namespace cv::epgif::box
