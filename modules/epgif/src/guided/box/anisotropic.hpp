// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/crop.hpp"
#include "guided/model/row_kernels.hpp"

// SKWGIF and AnisGF, which do not average their windows over a plain box. The task must hold its statistics.
namespace cv::epgif::box {

/// The result is valid only within `own`.
void skwgif(const Task& task, const Rect& own, const RowKernels& kernels, const CropWriter& writer);
void anisgf(const Task& task, const CropWriter& writer);

/// The sums over `area` for AnisGF's estimate of the noise, from the pixels whose 3x3 window has no hole.
GuideSums sumRoughness(const Task& task, int group, const Rect& area);

} // namespace cv::epgif::box
