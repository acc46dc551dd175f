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

Mat1f Thumbnail::luma() const
{
    Layer layer;
    for (const Mat1b& color : colors)
        layer.colors.emplace_back(Mat1f(color));
    return layer.wholeLuma();
}

Range Thumbnail::rowsOver(Range rows, Size frame) const
{
    for (int i = 0; i < level; ++i)
        rows = rowsAbove(rows, sizeAtLevel(frame, i).height);
    return rows;
}

bool Thumbnail::hasPaintOver(Range rows, Size frame) const
{
    return !painted.empty() && countNonZero(painted.rowRange(rowsOver(rows, frame))) > 0;
}

Strip Thumbnail::enlarged(const PyramidOps& pyramid, const Mat1b& plane, Range rows, Size frame) const
{
    const Range above = rowsOver(rows, frame);
    const Strip unit(floatsOf(plane.rowRange(above), CV_32F, 1.0 / 255), above, plane.rows);
    return pyramid.expanded(unit, frame, rows, level);
}

Layer Thumbnail::deghosted(const PyramidOps& pyramid, Layer rows) const
{
    const Range range = rows.range();
    const Size size = rows.size();
    if (!hasPaintOver(range, size))
        return rows;
    const Strip opacity = enlarged(pyramid, painted, range, size);
    const auto mix = [](float own, float paint, float t) { return own + t * (paint - own); };
    for (size_t c = 0; c < colors.size(); ++c)
        rows.colors[c] =
            mapped(range, mix, rows.colors[c], enlarged(pyramid, colors[c], range, size), opacity);
    return rows;
}

void Thumbnail::discountPaint(const PyramidOps& pyramid, const Strip& weights, Range rows) const
{
    const auto discounted = [](float weight, float opacity) {
        return weight * (1 - (1 - kPaintWeight) * opacity);
    };
    if (level > 0 && hasPaintOver(rows, weights.size()))
        mapRows(rows, weights, discounted, weights, enlarged(pyramid, painted, rows, weights.size()));
}

} // namespace cv::epgif::fusion
