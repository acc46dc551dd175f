// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/ghosts/thumbnail.hpp"
#include "fusion/ghosts/tone_map.hpp"

namespace cv::epgif::fusion {

/// A mask of where the thumbnail shows something other than the scene, with a margin. `maps` bring the
/// scene's `bounds` to the thumbnail's exposure. Both have an entry for each channel.
Mat1b movedIn(const PyramidOps& pyramid, const Thumbnail& thumbnail, const std::vector<LevelBounds>& bounds,
              const std::vector<ToneMap>& maps);

} // namespace cv::epgif::fusion
