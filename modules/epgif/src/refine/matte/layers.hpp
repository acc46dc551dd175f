// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The foreground F and background B behind a photo and its matte: photo = alpha F + (1 - alpha) B.
//
// Within a small cell F and B are about constant, so least squares gives both from the cell's pixels. A cell
// that is all of one side says nothing of the other. So each cell also leans a little towards the solution at
// the next coarser level, which continues each side smoothly under the other.
//
// Rejected: relaxing F and B at every pixel (Germer and others, "Fast Multi-Level Foreground Estimation",
// 2020). On our composites it took several times as long, and left a larger error.

#include "image/channels.hpp"
#include "image/depths.hpp"
#include "image/span.hpp"
#include "refine/matte/mask.hpp"

namespace cv::epgif::refine {

/// Calls `visit` with a zero of the type of a depth that layerDepthOf() gives.
template <class Visit>
void visitLayerDepth(int depth, const Visit& visit)
{
    depth == CV_8U    ? visit(uchar{})
    : depth == CV_16U ? visit(ushort{})
    : depth == CV_32F ? visit(float{})
                      : visit(double{});
}

/// The depth at which a photo of `depth` is taken apart and put together. It holds every value.
inline int layerDepthOf(int depth)
{
    return depth == CV_8U || depth == CV_16U ? depth : exactDepth(depth);
}

/// The image at layerDepthOf() its depth: a copy, unless it has that depth already.
inline Mat atLayerDepth(const Mat& image)
{
    const int depth = layerDepthOf(image.depth());
    return depth == image.depth() ? image : floatsOf(image, depth);
}

/// F and then B, each as three colours and a fourth float, which fills a vector. A grey photo uses only the
/// first colour.
using LayerCell = Vec<float, 8>;
constexpr int kFront = 0, kBack = 4;

/// The usual finest level: cells of 4x4 pixels. Cells of 2x2 lower the error by a tenth, but there are
/// four times as many.
constexpr int kLayerLevel = 2;

class Layers
{
public:
    /// `colors` has one or three channels at layerDepthOf(). `level` is that of the finest cells, and at
    /// most kLayerLevel.
    Layers(const Mat& colors, const Mask& matte, int level);

    /// The colours are in these units, and so run from 0 to 1.
    Interval range() const { return range_; }
    int finest() const { return finest_; }
    /// The level that has a single cell.
    int coarsest() const { return finest_ + static_cast<int>(levels_.size()) - 1; }

    /// The fourth float of B holds the cell's share of background.
    const Mat_<LayerCell>& at(int level) const { return levels_[level - finest_]; }

private:
    Interval range_;
    int finest_;
    std::vector<Mat_<LayerCell>> levels_;
};

} // namespace cv::epgif::refine
