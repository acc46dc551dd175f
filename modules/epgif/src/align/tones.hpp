// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/view.hpp"

#include <array>

namespace cv::epgif::align {

/// Two views on one scale of tones from 0 to 1, on which they look alike: what is clipped or crushed in
/// either is flat in both. `motion`, from the first to the second, need only tell roughly where they overlap.
std::array<Mat1f, 2> inCommonTones(const View& first, const View& second, const Motion& motion);

} // namespace cv::epgif::align
