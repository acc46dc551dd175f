// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/pyramid.hpp"

namespace cv::epgif::fusion {

/// Keeps the result within [0, 1] while its pyramid is collapsed, so that highlights and shadows keep their
/// detail instead of being clipped.
///
/// Each step is scaled by the *spread*: the difference in luma between the brightest and the darkest frame at
/// that place, mapped to [0, 1]. So what is white in every frame stays white, and equal frames come back
/// unchanged.
class Headroom
{
public:
    /// The level of each frame that add() takes.
    static constexpr int kLevel = 2;

    Headroom(PyramidOps pyramid, Size frame) : pyramid_(pyramid), frame_(frame) {}

    void add(const Layer& level);

    /// Computes the spread, after the last add().
    void endGathering();

    /// Rows of the spread, at the size of a level.
    Strip spread(int level, Range rows) const;

    /// The fraction by which a level's detail is amplified, to make up for the contrast that averaging loses.
    /// Empty for a level that gets no gain.
    static Strip detailGain(int level, const Strip& spread, Range rows);

    /// Smoothly lowers a collapsed level where it nears white, and raises it where it nears black.
    void makeRoom(int level, const Layer& collapsed) const;

    /// The final tone curve: bends level 0 into [0, 1]. A colour that still does not fit is desaturated, and
    /// keeps its luma and hue.
    static void compress(const Layer& result, const Strip& spread, Range rows);

private:
    PyramidOps pyramid_;
    Size frame_;
    Mat1f darkest_, brightest_;
    std::vector<Mat1f> spread_; ///< From kLevel up.
};

} // namespace cv::epgif::fusion
