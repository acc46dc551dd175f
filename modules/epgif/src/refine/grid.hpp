// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <functional>

// Planes that cover one photo with cells of different sizes, and the resampling between them. cv::resize
// cannot do it: it stretches a plane whose last cell overhangs, and it needs both planes whole.
namespace cv::epgif::refine {

struct Grid
{
    /// The photo, halved `level` times. The last cell of a row or column may overhang it.
    static Grid ofLevel(Size photo, int level);
    /// Stretched over the photo.
    static Grid ofSize(Size photo, Size size);

    /// With cells of twice the size.
    Grid halved() const;

    Size size;
    Size2d cell; ///< In pixels of the photo.
};

/// The level whose cells are nearest to half of these; at least 0.
int levelWithin(const Grid& grid);

/// Gives row y of a plane, in `buffer` if it has to be computed.
using RowSource = std::function<const float*(int y, float* buffer)>;
/// Takes row y of a plane. Rows come in any order, from any thread.
using RowSink = std::function<void(int y, const float* row)>;

/// Resampling takes area means along an axis whose cells grow, and interpolates linearly where they shrink.
void resampleRows(const Grid& from, const RowSource& source, const Grid& to, const RowSink& sink);

Mat1f resampled(const Grid& from, const RowSource& source, const Grid& to);

/// Shares the data if the grids are the same.
Mat1f resampled(const Grid& from, const Mat1f& plane, const Grid& to);

RowSource rowsOf(const Mat1f& plane);

} // namespace cv::epgif::refine
