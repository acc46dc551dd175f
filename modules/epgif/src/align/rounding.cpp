// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/rounding.hpp"

#include <algorithm>

namespace cv::epgif::align {
namespace {

/// In pixels: a frame that has moved by less is still.
constexpr double kStill = 0.35;

/// Cameras on tripods tremble too. A whole stack is still if no frame has moved by more than the first of
/// these, in pixels, plus the second for each further link, up to the third. Errors add up along the chain,
/// and its far ends count least in a fusion.
constexpr double kOnTripod = 0.45, kPerLink = 0.1, kMostOnTripod = 0.6;

/// In pixels: a motion so near to a whole shift is taken for it.
constexpr double kWhole = 0.1;

/// So are all of a stack's if random shifts would come as near only this often: it is a tripod's, cropped.
constexpr double kCoincidence = 0.03;

bool isStill(const Placement& placement)
{
    return placement.nearness.toStill < kStill;
}

bool couldBeOnTripod(const Placement& placement)
{
    const double allowed = kOnTripod + kPerLink * std::max(placement.links - 1, 0);
    return placement.nearness.toStill < std::min(allowed, kMostOnTripod);
}

bool areAllWhole(const std::vector<Placement>& placements)
{
    double squares = 0;
    int count = 0;
    for (const Placement& placement : placements)
    {
        if (isStill(placement))
            continue;
        if (!(placement.nearness.toWhole < kMostOnTripod))
            return false;
        squares += placement.nearness.toWhole * placement.nearness.toWhole;
        ++count;
    }
    // The chance is the volume of a ball with two dimensions for each frame.
    double chance = 1;
    for (int i = 1; i <= count; ++i)
        chance *= CV_PI * squares / i;
    return chance < kCoincidence;
}

} // namespace

std::vector<Motion> roundedMotions(const std::vector<Placement>& placements)
{
    std::vector<Motion> motions(placements.size(), Motion::eye());
    if (std::all_of(placements.begin(), placements.end(), couldBeOnTripod))
        return motions;
    const bool allWhole = areAllWhole(placements);
    for (size_t i = 0; i < placements.size(); ++i)
    {
        const Placement& placement = placements[i];
        if (!isStill(placement))
            motions[i] =
                allWhole || placement.nearness.toWhole < kWhole ? placement.nearness.whole : placement.motion;
    }
    return motions;
}

} // namespace cv::epgif::align
