// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Mattes and depth: refining a rough or small map along the edges of its photo.
//
// One pass of a guided filter does poorly at this. Regression flattens an edge that is blurred or misplaced,
// and a window large enough to move the edge also smears it. So both features work from coarse to fine on a
// pyramid of the photo, and at each level alternate two steps:
//
// 1. Back-projection (projection.hpp) pulls the estimate towards the input's cell means.
// 2. The steep filter (steep/filter.hpp), a guided filter that keeps edges steep, fits it to the colours.
//
// The method is this project's own. doc/refinement-results.md compares it with the single filters, each tuned
// for the task. Start at matte/refine_matte.cpp or depth/refine_depth.cpp. grid.hpp resamples between levels,
// and kernels/ holds the vector code.

#include "refine/grid.hpp"
#include "refine/steep/colors.hpp"

#include <deque>

namespace cv::epgif::refine {

/// The one or three colour channels of a photo. Where its alpha is 0, they hold the nearest visible colour.
/// Throws if the photo has more than four channels, or a colour that is not finite.
Mat visibleColorsOf(const Mat& photo, const char* argument = "photo");

/// A photo's values are read as (value - origin) / range.
struct PhotoUnits
{
    double origin = 0, range = 0;
};

/// A photo's luma and chroma at every level. Level n is the photo halved n times by 2x2 means, and its pixels
/// are called cells.
class PhotoPyramid
{
public:
    /// Takes what visibleColorsOf() gives. In a stream, `before` is the previous frame's units. They are kept
    /// if they roughly suit, so that the colours of the two frames can be compared.
    explicit PhotoPyramid(const Mat& photo, PhotoUnits before = {});

    /// Not for a result of from() or faded().
    PhotoUnits units() const { return units_; }

    const Colors& finest() const { return levels_[0]; }
    Size size() const { return finest().size(); }
    Grid grid(int level) const { return Grid::ofLevel(size(), level); }

    /// A level is computed when it is first asked for. The reference stays valid.
    const Colors& colors(int level);

    /// The colours on any grid whose cells are at least a pixel.
    Colors::Planes planesOn(const Grid& target);

    /// The colours of a map of `mapSize` that is stretched over the photo.
    Colors colorsOn(Size mapSize)
    {
        return mapSize == size() ? finest() : Colors(planesOn(Grid::ofSize(size(), mapSize)));
    }

    /// The pyramid whose level 0 is `level` of this one.
    PhotoPyramid from(int level);

    /// The pyramid of the photo with its colours times `contrast`. Not for a result of from().
    PhotoPyramid faded(double contrast) const { return PhotoPyramid(std::deque{finest().faded(contrast)}); }

private:
    explicit PhotoPyramid(std::deque<Colors> levels) : levels_(std::move(levels)) {}

    std::deque<Colors> levels_;
    PhotoUnits units_;
};

} // namespace cv::epgif::refine
