// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/photo.hpp"

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/nearest.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

namespace cv::epgif::refine {
namespace {

/// The white level that the photo seems to have, so that it gives the same result in any of the usual units.
double rangeOfPhoto(const Mat& photo)
{
    const double span = spanOfGuide(photo);
    for (const double white : {65535, 16383, 4095, 1023, 255, 1})
        if (span > white / 4 && span <= 1.25 * white)
            return white;
    return span;
}

} // namespace

Mat visibleColorsOf(const Mat& photo, const char* argument)
{
    if (photo.channels() > 4)
        EPGIF_REFUSE("%s has %d channels; it must be grey or colour, with or without alpha", argument,
                     photo.channels());
    Mat colors = leadingChannels(photo, colorChannels(photo));
    if (const Mat visible = visiblePixels(photo); excludesAny(visible))
        colors = filledFromNearest(colors, visible);
    requireFinite(colors, argument, "this function");
    return colors;
}

PhotoPyramid::PhotoPyramid(const Mat& photo, PhotoUnits before)
{
    const Signal signal(photo, photo.depth() == CV_8U ? nominalRange(CV_8U) : rangeOfPhoto(photo));
    units_ = {mean(signal.origins)[0], signal.range};
    if (std::max(std::abs(units_.origin - before.origin), std::abs(units_.range - before.range)) <
        before.range / 2)
        units_ = before;
    levels_.emplace_back(photo, units_.origin, units_.range);
}

const Colors& PhotoPyramid::colors(int level)
{
    EPGIF_ASSERT(level >= 0);
    while (static_cast<int>(levels_.size()) <= level)
        levels_.push_back(levels_.back().halved());
    return levels_[level];
}

PhotoPyramid PhotoPyramid::from(int level)
{
    colors(level + 2); // Nearly every caller needs these levels, and both pyramids then share them.
    return PhotoPyramid(std::deque<Colors>(levels_.begin() + level, levels_.end()));
}

Colors::Planes PhotoPyramid::planesOn(const Grid& target)
{
    const int level = std::max(cvFloor(std::log2(std::min(target.cell.width, target.cell.height))), 0);
    Colors::Planes planes = colors(level).planes();
    for (Mat1f& plane : planes)
        plane = resampled(grid(level), plane, target);
    return planes;
}

} // namespace cv::epgif::refine
