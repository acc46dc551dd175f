// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <algorithm>

// The geometry of windows at the image's edge, along one axis of `length` pixels.
namespace cv::epgif {

/// The number of pixels in the window around `position`.
inline int windowSpan(int position, int length, int radius, bool reflected)
{
    return reflected ? 2 * radius + 1
                     : std::min(position + radius, length - 1) - std::max(position - radius, 0) + 1;
}

/// Clamps `position` to the copy of the image that holds `home`. With a reflected border, mirrored copies of
/// the image tile the plane, and the Gaussian that smooths psi replicates the border of each copy.
inline int clampToCopy(int position, int home, int length)
{
    const int start = home - (home % length + length) % length;
    return std::clamp(position, start, start + length - 1);
}

} // namespace cv::epgif
