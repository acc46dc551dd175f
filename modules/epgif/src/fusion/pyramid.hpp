// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/strip.hpp"

#include <functional>

namespace cv::epgif::fusion {

inline Size halved(Size size)
{
    return {(size.width + 1) / 2, (size.height + 1) / 2};
}

inline Size sizeAtLevel(Size size, int level)
{
    return level > 0 ? sizeAtLevel(halved(size), level - 1) : size;
}

/// The fine rows that those coarse ones are reduced from.
inline Range rowsBelow(Range coarse, int fineHeight)
{
    return widened({2 * coarse.start, 2 * coarse.end - 1}, 2, fineHeight);
}

/// The coarse rows that those fine ones are expanded from.
inline Range rowsAbove(Range fine, int fineHeight)
{
    return widened({fine.start / 2, (fine.end + 1) / 2}, 1, (fineHeight + 1) / 2);
}

/// Gives at least those rows of a layer.
using LayerRows = std::function<Layer(Range)>;

/// The steps between levels, as in Mertens's code. The taps are those of cv::pyrDown and cv::pyrUp but the
/// borders are not, which matters on the tiny top levels.
class Pyramid
{
public:
    /// `wraps` joins the left edge to the right.
    explicit Pyramid(bool wraps) : wraps_(wraps) {}

    /// Rows of the next coarser level. Colours come from the covered pixels, and are 0 where there are none.
    Layer reduced(const Layer& fine, Range rows) const;
    /// All of it.
    Layer reduced(Size fine, const LayerRows& rowsOf) const;
    Mat1f reduced(const Mat1f& fine, int steps = 1) const;

    /// `first`, and the coarser levels up to `count` in all. What is not covered is filled from above.
    std::vector<Layer> levelsFrom(const Layer& first, int count) const;

    /// Draws the surroundings into what a whole layer does not cover.
    void fill(const Layer& layer) const;

    /// Row `y` of the next finer level, which is `width` wide.
    void expandRow(const Strip& coarse, int y, int width, float* out) const;
    /// Rows of the level of size `fine`, which lies `steps` below.
    Strip expanded(const Strip& coarse, Size fine, Range rows, int steps = 1) const;
    /// All of it.
    Mat1f expanded(const Mat1f& coarse, Size fine, int steps = 1) const;

    /// For a step that knows of no wrapping: a plane with up to `margin` columns from the other side on each,
    /// if the sides meet. It is no part of a larger Mat. cropped() takes the columns off the step's result.
    Mat padded(const Mat& plane, int margin) const;
    static Mat cropped(const Mat& padded, int width);

    /// The column that stands for `x`, which may lie outside.
    int columnAt(int x, int width, int border) const
    {
        return borderInterpolate(x, width, wraps_ ? BORDER_WRAP : border);
    }

private:
    void reduceRow(const Strip& fine, int y, float* out) const;
    void reduceInto(const Layer& coarse, const Layer& fine, Range rows) const;

    bool wraps_;
};

} // namespace cv::epgif::fusion
