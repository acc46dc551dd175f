#pragma once

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// The finest level, up to `most`, whose edges are about as sharp as its pixels. A large or defocused photo
/// shows nothing new below it.
int sharpLevelOf(Pyramid& photo, int most);

} // namespace cv::epgif::refine
