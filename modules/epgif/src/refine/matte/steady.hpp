// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Steadying the mattes of a video.
//
// Sensor noise moves both the network's mask and the refined edge from frame to frame. A running mean of the
// mattes cures that, but trails behind whatever moves. So the mean is first moved with the subject
// (motion.hpp), and it counts only where the previous frame, moved alike, looks like this one. What the
// subject uncovers, or what moves too fast to follow, thus takes the new matte alone.

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// The last frame and its steady matte. It holds none of the caller's memory.
struct MatteHistory
{
    Mat1f alpha;
    Colors::Planes colors;   ///< At the finest level that is tracked.
    std::vector<Mat1f> luma; ///< From that level upwards.
    int frames = 0;          ///< Since the last cut, as far as the count still matters.
};

/// Blends `alpha`, this frame's own matte, with `before`. The result shares `alpha`.
MatteHistory steady(const MatteHistory& before, PhotoPyramid& photo, Mat1f& alpha);

} // namespace cv::epgif::refine
