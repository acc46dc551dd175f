// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/lone_frames.hpp"

#include "image/channels.hpp"
#include "image/nearest.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

/// The work is done on the finest level whose shorter side is no longer.
constexpr int kMostSide = 128;
/// In shorter sides: the least width of a wide area, and the distance over which its tone fades outwards.
constexpr double kWide = 0.1, kFade = 0.3;
/// A frame is alone where the coverage of the others is less than a share of its own: the first, or the
/// second right beside that, where the level has blurred the edge.
constexpr double kFewOthers = 0.1, kEdgeOfOthers = 0.5;

int shorterSide(Size size)
{
    return std::min(size.width, size.height);
}

} // namespace

LoneFrames::LoneFrames(Pyramid pyramid, Size frame, int levels)
    : pyramid_(pyramid), level_(std::min(1, levels - 1))
{
    while (level_ < levels - 1 && shorterSide(sizeAtLevel(frame, level_)) > kMostSide)
        ++level_;
}

void LoneFrames::add(const Layer& level)
{
    if (coverage_.empty())
    {
        colors_ = Sums::zeros(level.size(), level.colors.size());
        coverage_ = Mat1f(level.size(), 0.f);
        greatest_ = coverage_.clone();
    }
    const Mat1f share = level.wholeCoverage();
    coverage_ += share;
    greatest_ = cv::max(Mat(greatest_), share);
    // A high power, so that the little that the others cover leaves no trace.
    const auto steeply = [](float value) { return value * value * value * value; };
    colors_.add(pyramid_, level, nullptr, mapped(level.range(), steeply, share), level.range());
}

Mat1b LoneFrames::wideAreas() const
{
    const int width = cvCeil(kWide * shorterSide(coverage_.size()));
    const Mat window = Mat::ones(width, width, CV_8U);
    const Mat others = coverage_ - greatest_;
    Mat areas;
    dilate(others < kFewOthers * greatest_, areas, noArray());
    areas = pyramid_.padded(areas & (others < kEdgeOfOthers * greatest_), width);
    // An opening. The anchors mirror each other, or a window of even width would shift the areas.
    erode(areas, areas, window, Point(0, 0), 1, BORDER_CONSTANT, Scalar(0));
    dilate(areas, areas, window, Point(width - 1, width - 1));
    return Pyramid::cropped(areas, coverage_.cols);
}

void LoneFrames::restore(const Layer& collapsed) const
{
    const Mat1b areas = wideAreas();
    if (countNonZero(areas) == 0)
        return;
    const Size size = areas.size();
    colors_.collapse(pyramid_, nullptr, {}, collapsed.range());
    Layer change{{}, Mat1f(floatsOf(areas, CV_32F, 1.0 / 255))};
    for (size_t c = 0; c < collapsed.colors.size(); ++c)
        change.colors.push_back(
            mapped(collapsed.range(), std::minus(), colors_.layer.colors[c], collapsed.colors[c]));
    pyramid_.fill(change);

    const auto reach = static_cast<float>(kFade * shorterSide(size));
    Mat distance;
    distanceTransform(pyramid_.padded(~areas, cvCeil(reach)), distance, kEuclidean, DIST_MASK_5);
    const auto faded = [reach](float color, float step, float away) {
        const float near = bounded(1 - away / reach, 0, 1);
        return color + step * near * near * (3 - 2 * near);
    };
    for (size_t c = 0; c < collapsed.colors.size(); ++c)
        mapRows(collapsed.range(), collapsed.colors[c], faded, collapsed.colors[c], change.colors[c],
                Mat1f(Pyramid::cropped(distance, size.width)));
}

} // namespace cv::epgif::fusion
