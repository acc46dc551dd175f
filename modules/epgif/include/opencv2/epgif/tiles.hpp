// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_TILES_HPP
#define OPENCV_EPGIF_TILES_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_filters
//! @{

/** @brief One tile's share of the whole-image statistics, for a guide that is never held whole.

Tiles may be summed in any order, on any thread or machine. freezeFromTiles() merges the sums.

@param filter One of this module's filters. Its guide mode decides how the tile is read, and #GUIDE_AUTO
counts as #GUIDE_PER_CHANNEL: set #GUIDE_GRAY if the sources will have other channels than the guide.
@param tile Part of the guide: `own`, with LocalLinearFilter::getTileMargin() on each side as far as the
guide reaches. With a scale below 1, the corners of both must be multiples of `1 / scale` in the guide.
@param own The pixels of `tile` to sum. Each pixel of the guide must be in exactly one `own`.
@param sums A small CV_64F matrix, which only this release can read.
@param valid Of the size of `tile`: the mask of LocalLinearFilter::applyMasked(), if the image guides itself.
*/
CV_EXPORTS_W void sumTile(const Ptr<LocalLinearFilter>& filter, InputArray tile, const Rect& own,
                          OutputArray sums, InputArray valid = noArray());

/** @brief Freezes the statistics of a guide from the sums of all its tiles.

One of EPGIF's statistics depends on another, so it may need two rounds: if this returns false, sum the tiles
again with the updated filter, and call this again. The other filters need one round.

@param filter The filter that took the sums, or a copy.
@param sums What sumTile() gave for each tile.
@param size The size of the whole guide.
@return Whether the statistics are final.
*/
CV_EXPORTS_W bool freezeFromTiles(const Ptr<LocalLinearFilter>& filter, InputArrayOfArrays sums, Size size);

//! @}

} // namespace epgif
} // namespace cv

#endif
