// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/ghosts/thumbnail.hpp"

namespace cv::epgif::fusion {

/// Paints over what moved, so that every thumbnail shows the scene as the one at index `reference` does.
/// The thumbnails must be sorted from dark to bright.
void paintOverGhosts(const PyramidOps& pyramid, const std::vector<Thumbnail*>& thumbnails, int reference);

} // namespace cv::epgif::fusion
