// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// The finest level, up to `most`, whose edges are about as sharp as its pixels. A large or defocused photo
/// shows no new detail at finer levels.
int sharpLevelOf(PhotoPyramid& photo, int most);

} // namespace cv::epgif::refine
