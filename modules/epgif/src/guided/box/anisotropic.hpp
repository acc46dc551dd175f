#pragma once

#include "guided/box/crop.hpp"

// The two filters that average their windows in a way of their own. The task holds its statistics.
namespace cv::epgif::box {

void skwgif(const Task& task, const CropWriter& writer);
void anisgf(const Task& task, const CropWriter& writer);

/// The sums over `area` for AnisGF's estimate of the noise, from the pixels whose 3x3 window has no hole.
GuideSums sumRoughness(const Task& task, int group, const Rect& area);

} // namespace cv::epgif::box
