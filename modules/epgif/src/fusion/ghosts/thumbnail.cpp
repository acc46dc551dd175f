// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/ghosts/thumbnail.hpp"

#include "fusion/constants.hpp"
#include "image/channels.hpp"

namespace cv::epgif::fusion {

Thumbnail Thumbnail::of(const PyramidOps& pyramid, const Frame& frame, const Layer& half)
{
    Thumbnail thumbnail;
    while (sizeAtLevel(frame.size(), thumbnail.level).area() > kMostThumbnailPixels)
        ++thumbnail.level;
    Layer small = thumbnail.level == 0 ? frame.rows({0, frame.size().height}) : half;
    for (int i = 1; i < thumbnail.level; ++i)
        small = pyramid.reduced(small);
    for (const Strip& color : small.colors)
        color.held.convertTo(thumbnail.colors.emplace_back(), CV_8U, 255);
    thumbnail.covered = small.wholeCoverage() > kThumbnailCoverage;
    return thumbnail;
}

Layer Thumbnail::deghosted(const PyramidOps& pyramid, Layer rows) const
{
    if (painted.empty())
        return rows;
    const Range range = rows.range();
    Range above = range;
    for (int i = 0; i < level; ++i)
        above = rowsAbove(above, sizeAtLevel(rows.size(), i).height);
    if (countNonZero(painted.rowRange(above)) == 0)
        return rows;
    const auto enlarged = [&](const Mat1b& plane) {
        const Strip unit(floatsOf(plane.rowRange(above), CV_32F, 1.0 / 255), above, plane.rows);
        return pyramid.expanded(unit, rows.size(), range, level);
    };
    const Strip opacity = enlarged(painted);
    const auto mix = [](float own, float paint, float t) { return own + t * (paint - own); };
    for (size_t c = 0; c < colors.size(); ++c)
        rows.colors[c] = mapped(range, mix, rows.colors[c], enlarged(colors[c]), opacity);
    return rows;
}

} // namespace cv::epgif::fusion
