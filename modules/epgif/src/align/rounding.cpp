// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/rounding.hpp"

#include "align/constants.hpp"

#include <algorithm>

namespace cv::epgif::align {
namespace {

bool isStill(const Placement& placement)
{
    return placement.rounding.toIdentity < kStillDistance;
}

bool couldBeOnTripod(const Placement& placement)
{
    const double allowed = kTripodDistance + kTripodDistancePerPair * std::max(placement.chainLength - 1, 0);
    return placement.rounding.toIdentity < std::min(allowed, kMostTripodDistance);
}

/// Whether the frames that moved are, taken together, closer to whole-pixel shifts than chance would explain.
bool areAllWholeShifts(const std::vector<Placement>& placements)
{
    double squares = 0;
    int count = 0;
    for (const Placement& placement : placements)
    {
        if (isStill(placement))
            continue;
        if (!(placement.rounding.toWholeShift < kMostTripodDistance))
            return false;
        squares += placement.rounding.toWholeShift * placement.rounding.toWholeShift;
        ++count;
    }
    // Random sub-pixel offsets of n frames are uniform in a unit cube of 2n dimensions. The chance that they
    // come this close to 0 is the volume of a ball there: (pi * squares)^n / n!.
    double chance = 1;
    for (int i = 1; i <= count; ++i)
        chance *= CV_PI * squares / i;
    return chance < kWholeShiftChance;
}

} // namespace

std::vector<Motion> roundedMotions(const std::vector<Placement>& placements)
{
    std::vector<Motion> motions(placements.size(), Motion::eye());
    if (std::all_of(placements.begin(), placements.end(), couldBeOnTripod))
        return motions;
    const bool allWhole = areAllWholeShifts(placements);
    for (size_t i = 0; i < placements.size(); ++i)
    {
        const Placement& placement = placements[i];
        if (!isStill(placement))
            motions[i] = allWhole || placement.rounding.toWholeShift < kWholeShiftDistance
                             ? placement.rounding.wholeShift
                             : placement.motion;
    }
    return motions;
}

} // namespace cv::epgif::align
