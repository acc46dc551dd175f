// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/matches.hpp"

#include <optional>

namespace cv::epgif::align {

/// How one view lies on another, in the views' pixels.
struct Link
{
    Motion motion;
    std::vector<Match> matches;
};

/// From `first` to `second`; nothing if too little of them agrees under any motion.
std::optional<Link> linkViews(const View& first, const View& second);

} // namespace cv::epgif::align
