// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/strip.hpp"

#include <functional>

namespace cv::epgif {

inline Size halved(Size size)
{
    return {(size.width + 1) / 2, (size.height + 1) / 2};
}

inline Size sizeAtLevel(Size size, int level)
{
    return level > 0 ? sizeAtLevel(halved(size), level - 1) : size;
}

/// The rows of the finer level that are needed to reduce the `coarse` rows.
inline Range rowsBelow(Range coarse, int fineHeight)
{
    return widened({2 * coarse.start, 2 * coarse.end - 1}, 2, fineHeight);
}

/// The rows of the coarser level that are needed to expand the `fine` rows.
inline Range rowsAbove(Range fine, int fineHeight)
{
    return widened({fine.start / 2, (fine.end + 1) / 2}, 1, (fineHeight + 1) / 2);
}

/// Returns a layer that holds at least the given rows.
using LayerRows = std::function<Layer(Range)>;

/// Reduces and expands pyramid levels, as Mertens's code does. The taps are those of cv::pyrDown and
/// cv::pyrUp but the borders are not, which matters on the tiny top levels. Level 0 is the finest, and
/// "above" means coarser. The class holds no pixels, and is cheap to copy.
class PyramidOps
{
public:
    /// `wraps` joins the left edge to the right.
    explicit PyramidOps(bool wraps) : wraps_(wraps) {}

    /// The next coarser level, whole. Colours are averaged over the covered pixels, and are 0 where there are
    /// none.
    Layer reduced(Size fine, const LayerRows& rowsOf) const;
    Layer reduced(const Layer& whole) const;
    Mat1f reduced(const Mat1f& fine, int steps = 1) const;

    /// Level 1 of a frame: as reduced(), but partly covered pixels count for much less. Resampling beside
    /// transparent black has often darkened them.
    Layer reducedFrame(Size frame, const LayerRows& rowsOf) const;
    /// Only some rows of level 1. `fine` must hold their rowsBelow().
    Layer reducedFrame(const Layer& fine, Range rows) const;

    /// `first` and the levels above it, `count` in all. Each level's holes, those of `first` too, are filled
    /// in place from the level above.
    std::vector<Layer> gaussianPyramid(const Layer& first, int count) const;

    /// Fills the holes of a whole layer in place, smoothly from their surroundings.
    void fillHoles(const Layer& layer) const;

    /// Row `y` of the next finer level, which is `width` wide.
    void expandRow(const Strip& coarse, int y, int width, float* out) const;
    /// Rows of the level `steps` below, whose size is `fine`. For 0 steps it returns `coarse` itself.
    Strip expanded(const Strip& coarse, Size fine, Range rows, int steps = 1) const;
    /// That level, whole.
    Mat1f expanded(const Mat1f& coarse, Size fine, int steps = 1) const;

    /// Lets an ordinary filter work across a panorama's seam: adds to each side up to `margin` columns from
    /// the other, if the edges are joined. The result is never a submatrix, whose surroundings OpenCV would
    /// read.
    Mat wrapPadded(const Mat& plane, int margin) const;
    /// Takes those columns off the filter's result, leaving the original `width`.
    static Mat unpadded(const Mat& padded, int width);

    /// The column to read for `x`, which may lie outside: by `border`, or across the seam.
    int columnAt(int x, int width, int border) const
    {
        return borderInterpolate(x, width, wraps_ ? BORDER_WRAP : border);
    }

private:
    void reduceRow(const Strip& fine, int y, float* out) const;
    void reduceInto(const Layer& coarse, const Layer& fine, Range rows, bool fromFrame) const;
    Layer reducedInBands(Size fine, const LayerRows& rowsOf, bool fromFrame) const;

    bool wraps_;
};

} // namespace cv::epgif
