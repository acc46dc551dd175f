// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/lone_frames.hpp"

#include "fusion/constants.hpp"
#include "image/channels.hpp"
#include "image/nearest.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

int shorterSide(Size size)
{
    return std::min(size.width, size.height);
}

} // namespace

LoneFrames::LoneFrames(PyramidOps pyramid, Size frame, int levels)
    : pyramid_(pyramid), level_(std::min(1, levels - 1))
{
    while (level_ < levels - 1 && shorterSide(sizeAtLevel(frame, level_)) > kLoneLevelSide)
        ++level_;
}

void LoneFrames::add(const Layer& level)
{
    if (coverage_.empty())
    {
        colors_ = LevelSums::zeros(level.size(), level.colors.size());
        coverage_ = Mat1f(level.size(), 0.f);
        greatest_ = coverage_.clone();
    }
    const Mat1f coverage = level.wholeCoverage();
    coverage_ += coverage;
    greatest_ = cv::max(Mat(greatest_), coverage);
    // A high power, so that frames which barely cover a pixel leave no trace in its colour.
    const auto fourthPower = [](float value) { return value * value * value * value; };
    colors_.add(pyramid_, level, nullptr, mapped(level.range(), fourthPower, coverage), level.range());
}

/// A mask of the wide areas that only one frame covers.
Mat1b LoneFrames::wideAreas() const
{
    const int width = cvCeil(kLoneAreaWidth * shorterSide(coverage_.size()));
    const Mat window = Mat::ones(width, width, CV_8U);
    const Mat others = coverage_ - greatest_;
    Mat areas;
    dilate(others < kLoneOthersCoverage * greatest_, areas, noArray());
    areas = pyramid_.wrapPadded(areas & (others < kLoneOthersCoverageAtEdge * greatest_), width);
    // A morphological opening removes narrow strips. The anchors mirror each other, or a window of even width
    // would shift the areas.
    erode(areas, areas, window, Point(0, 0), 1, BORDER_CONSTANT, Scalar(0));
    dilate(areas, areas, window, Point(width - 1, width - 1));
    return PyramidOps::unpadded(areas, coverage_.cols);
}

void LoneFrames::restore(const Layer& collapsed) const
{
    const Mat1b areas = wideAreas();
    if (countNonZero(areas) == 0)
        return;
    const Size size = areas.size();
    colors_.collapse(pyramid_, nullptr, {}, collapsed.range());
    // The correction is known inside the areas. It is extrapolated outwards, and fades with the distance.
    Layer change{{}, Mat1f(floatsOf(areas, CV_32F, 1.0 / 255))};
    for (size_t c = 0; c < collapsed.colors.size(); ++c)
        change.colors.push_back(
            mapped(collapsed.range(), std::minus(), colors_.layer.colors[c], collapsed.colors[c]));
    pyramid_.fillHoles(change);

    const auto reach = static_cast<float>(kLoneFadeDistance * shorterSide(size));
    Mat distance;
    distanceTransform(pyramid_.wrapPadded(~areas, cvCeil(reach)), distance, kEuclidean, DIST_MASK_5);
    const auto faded = [reach](float color, float step, float away) {
        const float near = bounded(1 - away / reach, 0, 1);
        return color + step * near * near * (3 - 2 * near);
    };
    for (size_t c = 0; c < collapsed.colors.size(); ++c)
        mapRows(collapsed.range(), collapsed.colors[c], faded, collapsed.colors[c], change.colors[c],
                Mat1f(PyramidOps::unpadded(distance, size.width)));
}

} // namespace cv::epgif::fusion
