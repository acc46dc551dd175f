// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/warp.hpp"

#include "align/resample.hpp"
#include "core/planes.hpp"
#include "image/channels.hpp"

namespace cv::epgif::align {
namespace {

/// Shifts by whole pixels, which keeps the bits of the colours.
Mat shifted(const Mat& image, Point shift)
{
    const Rect whole({}, image.size()), covered = whole & (whole + shift);
    const int alpha = image.channels() - 1;
    Mat result = cropOf(image, whole - shift);
    const Mat zeros(1, image.cols, image.depth(), Scalar(0));
    forEachRow(image.size(), [&](int y) {
        const bool crosses = y >= covered.y && y < covered.br().y;
        for (const Range part : {Range(0, crosses ? covered.x : image.cols),
                                 Range(crosses ? covered.br().x : image.cols, image.cols)})
            if (!part.empty())
                copyChannels(zeros.colRange(part), 0, 1, result.row(y).colRange(part), alpha);
    });
    return result;
}

} // namespace

Mat warpFrame(const Mat& frame, const Motion& motion)
{
    const bool isOpaque = !hasAlpha(frame) || isPadding(alphaOf(frame));
    if (motion == Motion::eye())
        return isOpaque ? withOpaqueAlpha(frame) : frame.clone();
    const Point shift(cvRound(motion(0, 2)), cvRound(motion(1, 2)));
    const bool overlaps = std::abs(shift.x) < frame.cols && std::abs(shift.y) < frame.rows;
    if (overlaps && motion == shiftBy(Vec2d(shift.x, shift.y)))
        return shifted(isOpaque ? withOpaqueAlpha(frame) : frame, shift);
    return resampled(frame, isOpaque, motion);
}

} // namespace cv::epgif::align
