// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/pyramid.hpp"

namespace cv::epgif::fusion {

/// Keeps a collapsing pyramid within [0, 1], so that highlights and shadows keep their detail.
///
/// Each step is in proportion to the *leeway*, which grows from 0 to 1 with the difference between the
/// darkest and the brightest frame. So what is white in every frame stays white, and equal frames come back
/// unchanged.
class Headroom
{
public:
    /// The level that add() takes.
    static constexpr int kLevel = 2;

    Headroom(Pyramid pyramid, Size frame) : pyramid_(pyramid), frame_(frame) {}

    void add(const Layer& level);

    /// After the last add().
    void settle();

    /// Rows of the leeway at a level.
    Strip leeway(int level, Range rows) const;

    /// The share by which a level's detail grows, to make up for what averaging took; or nothing.
    static Strip detailGain(int level, const Strip& leeway, Range rows);

    /// Smoothly lowers a collapsed level where it nears white, and raises it where it nears black.
    void makeRoom(int level, const Layer& collapsed) const;

    /// Bends what is still outside into [0, 1]. A colour keeps its luma and its hue, and gives up saturation.
    static void fit(const Layer& result, const Strip& leeway, Range rows);

private:
    Pyramid pyramid_;
    Size frame_;
    Mat1f darkest_, brightest_;
    std::vector<Mat1f> leeway_; ///< From kLevel up.
};

} // namespace cv::epgif::fusion
