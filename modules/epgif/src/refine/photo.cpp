// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/photo.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/nearest.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

namespace cv::epgif::refine {
namespace {

/// Not by resampled(), which takes one plane at a time and would convert each row of a photo three times.
Colors halved(const Colors& colors)
{
    const Size size = colors.size();
    Colors::Planes half;
    for (Mat1f& plane : half)
        createPlane(plane, Grid::ofLevel(size, 1).size);
    const auto mean = [](float upperLeft, float lowerLeft, float upperRight, float lowerRight) {
        return 0.25f * ((upperLeft + lowerLeft) + (upperRight + lowerRight));
    };
    forEachBand(half[0].rows, 16, [&](Range band) {
        ColorRows rows(colors);
        for (int y = band.start; y < band.end; ++y)
        {
            const Colors::Rows upper = rows.read(2 * y),
                               lower = rows.read(std::min(2 * y + 1, size.height - 1));
            for (int c = 0; c < kColors; ++c)
                halveRows(upper[c], lower[c], size.width, half[c][y], mean);
        }
    });
    return Colors(half);
}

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

Mat visibleColorsOf(const Mat& photo)
{
    if (photo.channels() > 4)
        EPGIF_REFUSE("photo has %d channels; it must be grey or colour, with or without alpha",
                     photo.channels());
    Mat colors = leadingChannels(photo, colorChannels(photo));
    if (const Mat visible = visiblePixels(photo); excludesAny(visible))
        colors = filledFromNearest(colors, visible);
    requireFinite(colors, "photo", "this function");
    return colors;
}

PhotoPyramid::PhotoPyramid(const Mat& photo)
{
    const Signal signal(photo, photo.depth() == CV_8U ? nominalRange(CV_8U) : rangeOfPhoto(photo));
    levels_.emplace_back(photo, mean(signal.origins)[0], signal.range);
}

const Colors& PhotoPyramid::colors(int level)
{
    EPGIF_ASSERT(level >= 0);
    while (static_cast<int>(levels_.size()) <= level)
        levels_.push_back(halved(levels_.back()));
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
