// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/matches.hpp"

#include <optional>

namespace cv::epgif::align {

/// The motion from one proxy to another, and the matches behind it, in the proxies' pixels.
struct PairMotion
{
    Motion motion;
    std::vector<Match> matches;
};

/// The motion from `first` to `second`; nothing if too few of their patches agree under any motion.
std::optional<PairMotion> alignPair(const LumaProxy& first, const LumaProxy& second);

} // namespace cv::epgif::align
