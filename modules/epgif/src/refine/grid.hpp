// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <functional>
#include <vector>

// Planes that cover one photo with cells of different sizes, and the resampling between them. cv::resize
// cannot do it: it stretches a plane whose last cell overhangs, and it needs both planes whole.
namespace cv::epgif::refine {

/// How the pixels of a plane, its cells, lie over the photo.
struct Grid
{
    /// The photo, halved `level` times. The last cell of a row or column may overhang it.
    static Grid ofLevel(Size photo, int level);
    /// A plane of `size`, stretched over the photo.
    static Grid ofSize(Size photo, Size size);

    /// With cells of twice the size.
    Grid halved() const;

    Size size;
    Size2d cell; ///< In pixels of the photo.
};

/// The pyramid level whose cells are nearest to half as wide as those of `grid`; at least 0.
int levelBelow(const Grid& grid);

/// The last pyramid level with at least `cells` cells along the photo's longer side; at least 0.
int coarsestLevelWith(Size photo, int cells);

/// Returns row y of a plane, which it may compute into `buffer`. Several threads call it at once.
using RowSource = std::function<const float*(int y, float* buffer)>;
/// Takes row y of a plane. Rows come in any order, from any thread.
using RowSink = std::function<void(int y, const float* row)>;

/// Resampling takes area means along an axis whose cells grow, and interpolates linearly where they shrink.
void resampleRows(const Grid& from, const RowSource& source, const Grid& to, const RowSink& sink);

Mat1f resampled(const Grid& from, const RowSource& source, const Grid& to);

/// Shares the data if the grids are the same.
Mat1f resampled(const Grid& from, const Mat1f& plane, const Grid& to);

RowSource rowsOf(const Mat1f& plane);

/// `plane`, which lies on `grid`, and then each of `count` successive halvings of it.
std::vector<Mat1f> halvingsOf(Grid grid, const Mat1f& plane, int count);

/// Reduces each 2x2 block of two rows to `reduce(upperLeft, lowerLeft, upperRight, lowerRight)`. If `width`
/// is odd, the last column counts twice.
template <class Reduce>
void halveRows(const float* upper, const float* lower, int width, float* out, Reduce reduce)
{
    for (int x = 0; x < width / 2; ++x)
        out[x] = reduce(upper[2 * x], lower[2 * x], upper[2 * x + 1], lower[2 * x + 1]);
    if (const int last = width - 1; last % 2 == 0)
        out[last / 2] = reduce(upper[last], lower[last], upper[last], lower[last]);
}

} // namespace cv::epgif::refine
