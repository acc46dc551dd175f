// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// A share of a task: some of its pixels, in some of its channels. It reads beyond its area as far as the
/// filter reaches.
struct Part
{
    Rect area;
    Range groups;
    Range sources; ///< The source channels; empty if only the guide's statistics are measured.

    Part at(const Rect& otherArea) const { return {otherArea, groups, sources}; }
};

/// `area` with a margin on each side, clipped to the image.
inline Rect grown(const Rect& area, Size margin, Size image)
{
    return Rect(area.tl() - Point(margin), area.br() + Point(margin)) & Rect({}, image);
}

/// Cuts `area` into near-equal tiles of about the wanted size. A side that is cut at all is cut into an even
/// number, so that two threads get equal work.
std::vector<Rect> tilesOf(const Rect& area, Size wanted);

} // namespace cv::epgif
