// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/warp.hpp"

#include "align/resample.hpp"
#include "core/planes.hpp"
#include "image/channels.hpp"
#include "image/depths.hpp"

namespace cv::epgif::align {
namespace {

/// A copy of the frame with alpha: its own, or an opaque one if it has none or only padding.
Mat withAlpha(const Mat& frame)
{
    const int colors = colorChannels(frame);
    if (hasAlpha(frame) && !isPadding(alphaOf(frame)))
        return frame.clone();
    Mat result(frame.size(), CV_MAKETYPE(frame.depth(), colors + 1)), opaque;
    Mat1f(1, frame.cols, static_cast<float>(opaqueLevel(frame.depth()))).convertTo(opaque, frame.depth());
    forEachRow(frame.size(), [&](int y) {
        copyChannels(frame.row(y), 0, colors, result.row(y), 0);
        copyChannels(opaque, 0, 1, result.row(y), colors);
    });
    return result;
}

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
    Mat image = withAlpha(frame);
    if (motion == Motion::eye())
        return image;
    const Point shift(cvRound(motion(0, 2)), cvRound(motion(1, 2)));
    const bool overlaps = std::abs(shift.x) < image.cols && std::abs(shift.y) < image.rows;
    return overlaps && motion == shiftBy(Vec2d(shift.x, shift.y)) ? shifted(image, shift)
                                                                  : resampled(image, motion);
}

} // namespace cv::epgif::align
