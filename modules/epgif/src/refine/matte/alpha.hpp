// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/matte/mask.hpp"
#include "refine/matte/recipes.hpp"
#include "refine/photo.hpp"

#include <optional>
#include <tuple>

namespace cv::epgif::refine {

/// How a mask is to be refined, as estimated from it and its photo. Estimating is slow, so a stream keeps its
/// plan for some frames.
struct MattePlan
{
    /// The MaskKind, the given reach, and the sizes of the photo and the mask.
    std::tuple<int, double, Size, Size> madeFor;
    MaskClass maskClass;
    double reach;         ///< In pixels.
    float coverageWeight; ///< Of the matte that the mask gives if it is read as true coverage.
};

/// The matte at the photo's size, for any mask but a trimap. Its edge may be `reach` pixels off; if that is
/// 0, it is estimated. It follows `plan` if that was made for such arguments, and otherwise replaces it.
Mat1f matteOf(PhotoPyramid& photo, const Mask& mask, double reach, std::optional<MattePlan>& plan);

} // namespace cv::epgif::refine
