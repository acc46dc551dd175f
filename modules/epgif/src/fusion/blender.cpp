// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The algorithm of Mertens et al. 2009. With L the Laplacian pyramid of a frame and W the Gaussian pyramid of
// its weights, each level of the result's Laplacian pyramid is sum(W L) / sum(W) over the frames.
// When and in what pieces level 0 is computed is left to finest_level.cpp.

#include "fusion/blender.hpp"

#include <cmath>

namespace cv::epgif::fusion {
namespace {

int topLevelOf(const Preset& preset, Size size)
{
    const int levels = std::ilogb(std::min(size.width, size.height)) - preset.levelsDropped;
    return std::max(levels - 1, Corrections::leastTopLevel(preset));
}

} // namespace

Blender::Blender(const Preset& preset, PyramidOps pyramid, Canvas canvas, StackTraits stack,
                 Mat1f surveyTotal)
    : preset_(preset), pyramid_(pyramid), top_(topLevelOf(preset, canvas.size())),
      surveyTotal_(std::move(surveyTotal)), sums_(top_ + 1),
      corrections_(preset, pyramid, canvas.size(), top_, stack.opaque),
      finest_(preset, pyramid, top_, std::move(canvas), stack, surveyTotal_)
{
    for (int level = 1; level <= top_; ++level)
        sums_[level] =
            LevelSums::zeros(sizeAtLevel(finest_.canvas().size(), level), finest_.canvas().colors());
}

void Blender::add(const BlendInput& frame)
{
    const FramePyramids pyramids = buildPyramids(frame, preset_, pyramid_, top_, surveyTotal_);
    finest_.add(frame, pyramids);
    for (int level = 1; level <= top_; ++level)
        forEachBand(pyramids.weights[level].rows, kBandHeight, [&](Range rows) {
            sums_[level].add(pyramid_, pyramids.image[level], pyramids.above(level), pyramids.weights[level],
                             rows);
        });
    corrections_.gather(pyramids, frame.dark);
}

Mat Blender::finish()
{
    surveyTotal_.release();
    corrections_.endGathering();
    std::optional<Layer> above; // The result so far, one level up.
    for (int level = top_; level >= 1; --level)
    {
        forEachBand(sums_[level].total.height, kBandHeight,
                    [&](Range rows) { corrections_.collapse(level, sums_[level], above, rows); });
        above = sums_[level].layer;
        sums_.pop_back();
        corrections_.adjust(level, *above);
    }
    return finest_.finish(std::move(above), corrections_);
}

} // namespace cv::epgif::fusion
