// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/grid.hpp"
#include "refine/steep/colors.hpp"

#include <deque>

namespace cv::epgif::refine {

/// The one or three colour channels of a photo, in which a hidden pixel holds the nearest visible colour.
/// Throws if it has more channels, or a colour that is not finite.
Mat visibleColorsOf(const Mat& photo);

/// The colours of a photo in working units, at every halving.
class Pyramid
{
public:
    /// Takes what visibleColorsOf() gives.
    explicit Pyramid(const Mat& photo);

    const Colors& finest() const { return levels_[0]; }
    Size size() const { return finest().size(); }
    Grid grid(int level) const { return Grid::ofLevel(size(), level); }

    /// Made when it is first asked for.
    const Colors& colors(int level);

    /// On any grid whose cells are at least a pixel.
    Colors::Planes planesOn(const Grid& target);

    /// The same from a level on, as if that were the photo.
    Pyramid from(int level);

    /// The same photo with its colours times `contrast`.
    Pyramid faded(double contrast) const { return Pyramid(std::deque{finest().faded(contrast)}); }

private:
    explicit Pyramid(std::deque<Colors> levels) : levels_(std::move(levels)) {}

    std::deque<Colors> levels_;
};

} // namespace cv::epgif::refine
