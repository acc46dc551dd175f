// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/ghosts/shares.hpp"

#include "image/channels.hpp"

namespace cv::epgif::fusion {

std::vector<PaintedShare> PaintedShare::of(const PyramidOps& pyramid,
                                           const std::vector<Thumbnail*>& thumbnails,
                                           const std::vector<Weigher>& weighers, int weightLevel)
{
    const int steps = thumbnails[0]->level - weightLevel;
    const auto unitPlane = [&](const Mat1b& plane) {
        return pyramid.reduced(Mat1f(floatsOf(plane, CV_32F, 1.0 / 255)), std::max(-steps, 0));
    };
    Mat1b anyPaint = Mat1b::zeros(thumbnails[0]->covered.size());
    for (const Thumbnail* thumbnail : thumbnails)
        if (!thumbnail->painted.empty())
            anyPaint |= thumbnail->painted;
    const Mat1f opacity = unitPlane(anyPaint);

    std::vector<PaintedShare> shares(thumbnails.size());
    Mat1f total(opacity.size(), FLT_MIN);
    for (size_t i = 0; i < shares.size(); ++i)
    {
        Layer layer{{}, unitPlane(thumbnails[i]->covered)};
        for (const Mat1b& color : thumbnails[i]->colors)
            layer.colors.emplace_back(unitPlane(color));
        shares[i].share_ = weighers[i].rows(layer, layer.range()).held;
        shares[i].opacity_ = opacity;
        shares[i].steps_ = std::max(steps, 0);
        total += shares[i].share_;
    }
    for (PaintedShare& each : shares)
        each.share_ /= total;
    return shares;
}

void PaintedShare::overlay(const PyramidOps& pyramid, const Strip& shares) const
{
    if (share_.empty())
        return;
    const Range rows = shares.range();
    const auto enlarged = [&](const Strip& plane) {
        return pyramid.expanded(plane, shares.size(), rows, steps_);
    };
    const auto mix = [](float surveyed, float own, float t) { return surveyed + t * (own - surveyed); };
    mapRows(rows, shares, mix, shares, enlarged(share_), enlarged(opacity_));
}

} // namespace cv::epgif::fusion
