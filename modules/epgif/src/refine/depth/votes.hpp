// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/depth/measurements.hpp"
#include "refine/grid.hpp"
#include "refine/steep/colors.hpp"

// Removing wrong measurements by the weighted median of windows.hpp. The colours are of the map's size.
namespace cv::epgif::refine {

/// The values of a dense map, with each replaced that hardly any of its neighbours support. A line of one
/// pixel stays, and a clump of four goes. If the map's cells `mayMix` two surfaces, a value between its
/// neighbours stays.
Mat1f withoutOutliers(const Measurements& depth, bool mayMix);

/// The same for a fill in which sparse points, `spacing` pixels apart, have grown into patches.
Mat1f withoutOutlyingPatches(const Mat1f& fill, const Noise& noise, double spacing);

/// The weights of a matcher's disparity, with 0 for the least confident, for what the pixels of like colour
/// around it outvote, and for the rim of each near object along the rows, which a matcher fattens. `filled`
/// is `depth` with its shadows filled.
Mat1f weightsWithoutMismatches(const Colors& colors, const Measurements& depth, const Measurements& filled);

/// Moves the jumps onto the photo's edges, by up to about `reach` pixels. Blobs of about that size that have
/// no colour of their own go too. `weights` are positive, or empty. `quick` is that of a WindowRecipe.
Mat1f snapped(const Colors& colors, const Mat1f& values, const RowSource& weights, const Noise& noise,
              int reach, bool quick);

/// Straightens the jumps in a fill between points, which are jagged if it had no colours to follow.
Mat1f withStraightEdges(const Mat1f& fill);

/// Likewise in the filled holes of a dense map, where its `weights` are 0.
Mat1f withStraightEdgesInHoles(const Colors& colors, const Mat1f& fill, const Mat1f& weights);

} // namespace cv::epgif::refine
