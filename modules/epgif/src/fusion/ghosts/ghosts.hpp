// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/ghosts/view.hpp"

namespace cv::epgif::fusion {

/// Makes all the views, which go from dark to bright, show the scene of the middle one. Going outwards from
/// it, each is compared with what its neighbour says of the scene. Where it differs, it is painted over with
/// that scene at its own exposure.
void paintOverGhosts(const Pyramid& pyramid, const std::vector<View*>& views);

} // namespace cv::epgif::fusion
