// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/ghosts/view.hpp"

#include "image/channels.hpp"

namespace cv::epgif::fusion {
namespace {

/// Twelve megapixels are then seen at a quarter of their width.
constexpr int kMostPixels = 800'000;

} // namespace

View View::of(const Pyramid& pyramid, Size frame, const LayerRows& rows)
{
    View view;
    Layer small;
    for (; sizeAtLevel(frame, view.level).area() > kMostPixels; ++view.level)
        small = view.level == 0 ? pyramid.reduced(frame, rows) : pyramid.levelsFrom(small, 2)[1];
    if (view.level == 0)
        small = rows({0, frame.height});
    for (const Strip& color : small.colors)
        color.held.convertTo(view.colors.emplace_back(), CV_8U, 255);
    view.covered = small.wholeCoverage() > 0.5;
    return view;
}

Layer View::mended(const Pyramid& pyramid, Layer rows) const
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
    const Strip share = enlarged(painted);
    const auto mix = [](float own, float paint, float t) { return own + t * (paint - own); };
    for (size_t c = 0; c < colors.size(); ++c)
        rows.colors[c] = mapped(range, mix, rows.colors[c], enlarged(colors[c]), share);
    return rows;
}

} // namespace cv::epgif::fusion
