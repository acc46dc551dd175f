// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Steadying the depth maps of a video.
//
// Where the photo has not changed, a pixel is averaged with its past, as long as the two differ by no more
// than the map's usual jitter. A greater difference is motion, and is followed at once. The exception is a
// pixel at a jump or in a hole, which flickers between two surfaces: it keeps its surface until the other has
// won for some frames, since an average would lie in mid-air.
//
// Unlike a matte, depth is not moved along with the picture: what moves also changes its distance.

#include "refine/depth/measurements.hpp"
#include "refine/depth/units.hpp"
#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// What a stream keeps of its last frame. It is empty before the first.
struct DepthHistory
{
    Mat1f depth;
    DepthUnits units{};
    Mat1f frames; ///< For each pixel, how many frames support its depth.
    Colors::Planes colors;
};

/// Steadies `depth`, which was refined from `measured` and is in `units`. The history that is returned shares
/// it.
DepthHistory steady(const DepthHistory& before, PhotoPyramid& photo, const Measurements& measured,
                    const DepthUnits& units, Mat1f& depth);

} // namespace cv::epgif::refine
