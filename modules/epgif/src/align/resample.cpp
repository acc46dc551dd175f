// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/resample.hpp"

#include "align/kernels/kernels.hpp"
#include "core/pages.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/depths.hpp"
#include "image/nearest.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::align {
namespace {

/// The side of the tiles that are resampled at a time, in pixels. Their floats stay in the cache.
constexpr int kTileSide = kLongestRow;

/// LanczosRow::weights.
template <class T>
std::vector<T> tabulateWeights()
{
    const auto sinc = [](double x) { return x == 0 ? 1 : std::sin(CV_PI * x) / (CV_PI * x); };
    std::vector<T> table;
    for (int phase = 0; phase <= kPhases; ++phase)
    {
        Vec<double, kTaps> weights;
        for (int i = 0; i < kTaps; ++i)
        {
            const double x = i - (kLanczosLobes - 1) - static_cast<double>(phase) / kPhases;
            weights[i] = sinc(x) * sinc(x / kLanczosLobes);
        }
        const double total = weights.dot(Vec<double, kTaps>::all(1));
        for (const double weight : weights.val)
            table.insert(table.end(), kPixel, static_cast<T>(weight / total));
    }
    return table;
}

void interpolate(const LanczosRow<float>& row)
{
    kernels().interpolateFloats(row);
}

void interpolate(const LanczosRow<double>& row)
{
    kernels().interpolateDoubles(row);
}

/// Gives the transparent pixels of a float crop the nearest visible colour, so that hidden colours cannot
/// bleed into the result.
void fillHiddenColors(Mat& crop)
{
    const int alpha = crop.channels() - 1;
    const Mat opacity = channelOf(crop, alpha), visible = opacity > 0;
    if (!excludesAny(visible) || countNonZero(visible) == 0)
        return;
    crop = filledFromNearest(crop, visible);
    putChannel(opacity, alpha, crop);
}

/// A crop of a frame, with its alpha, in kPixel channels of T.
template <class T>
Mat valuesOf(const Mat& frame, Rect area, bool isOpaque)
{
    Mat crop = cropOf(frame, area);
    crop = floatsOf(isOpaque ? withOpaqueAlpha(crop) : crop, DataType<T>::depth);
    if (!isOpaque)
        fillHiddenColors(crop);
    if (crop.channels() == kPixel)
        return crop;
    Mat wide(crop.size(), CV_MAKETYPE(crop.depth(), kPixel));
    mixChannels(crop, wide, {0, 0, 0, 1, 0, 2, 1, 3});
    return wide;
}

/// `back` maps the result's pixels to the frame's.
template <class T>
void resampleTile(const Mat& frame, bool isOpaque, const Motion& back, Rect tile, const Mat& result)
{
    // The part of the frame that the tile's corners span. A position beyond it is moved onto its border.
    const Point2d last(frame.cols - 1, frame.rows - 1);
    Point2d low = last, high;
    for (const int y : {tile.y, tile.br().y - 1})
        for (const int x : {tile.x, tile.br().x - 1})
        {
            const Vec2d at = moved(back, Vec2d(x, y));
            low = {std::max(0.0, std::min(low.x, at[0])), std::max(0.0, std::min(low.y, at[1]))};
            high = {std::min(last.x, std::max(high.x, at[0])), std::min(last.y, std::max(high.y, at[1]))};
        }
    // With alpha, twice the kernel's reach, so that a hidden tap finds its nearest visible pixel.
    const int margin = isOpaque ? kLanczosLobes + 1 : kTaps;
    const Rect area(Point(low) - Point(margin, margin), Point(high) + Point(margin, margin));
    const Mat crop = valuesOf<T>(frame, area, isOpaque);

    static const std::vector<T> weights = tabulateWeights<T>();
    const Rect2d extent(-0.5, -0.5, frame.cols, frame.rows);
    Mat values(tile.size(), crop.type());
    for (int y = 0; y < tile.height; ++y)
    {
        double toX[kLongestRow], toY[kLongestRow], inX[kLongestRow], inY[kLongestRow];
        moveRow(back, tile.y + y, Range(tile.x, tile.br().x), toX, toY);
        for (int x = 0; x < tile.width; ++x)
        {
            inX[x] = std::min(std::max(low.x, toX[x]), high.x) - area.x;
            inY[x] = std::min(std::max(low.y, toY[x]), high.y) - area.y;
        }
        T* const out = values.ptr<T>(y);
        interpolate(
            LanczosRow<T>{crop.ptr<T>(), crop.cols, isOpaque, weights.data(), tile.width, inX, inY, out});
        // A row is straight, so if both its ends are covered, all of it is.
        const auto isCovered = [&](int x) { return extent.contains(Point2d(toX[x], toY[x])); };
        for (int x = isCovered(0) && isCovered(tile.width - 1) ? tile.width : 0; x < tile.width; ++x)
            if (!isCovered(x))
                out[x * kPixel + kPixel - 1] = 0;
    }
    (result.channels() == kPixel ? values : someChannels(values, Range(kPixel - 2, kPixel)))
        .convertTo(result(tile), result.depth());
}

} // namespace

Mat cropOf(const Mat& image, Rect area)
{
    const Rect held = area & Rect({}, image.size());
    Mat crop;
    copyMakeBorder(image(held), crop, held.y - area.y, area.br().y - held.br().y, held.x - area.x,
                   area.br().x - held.br().x, BORDER_REPLICATE | BORDER_ISOLATED);
    return crop;
}

Mat withOpaqueAlpha(const Mat& frame)
{
    const int colors = colorChannels(frame), depth = frame.depth();
    Mat result = newPlane(frame.size(), CV_MAKETYPE(depth, colors + 1)), opaque;
    if (frame.channels() == 3 && (depth == CV_8U || depth == CV_16U || depth == CV_32F))
    {
        cvtColor(frame, result, COLOR_BGR2BGRA); // Vector code, unlike what follows.
        return result;
    }
    Mat1f(1, frame.cols, static_cast<float>(opaqueLevel(depth))).convertTo(opaque, depth);
    forEachRow(frame.size(), [&](int y) {
        copyChannels(frame.row(y), 0, colors, result.row(y), 0);
        copyChannels(opaque, 0, 1, result.row(y), colors);
    });
    return result;
}

Mat resampled(const Mat& frame, bool isOpaque, const Motion& motion)
{
    const auto resample = frame.depth() == CV_64F ? resampleTile<double> : resampleTile<float>;
    const Motion back = motion.inv();
    Mat result = newPlane(frame.size(), CV_MAKETYPE(frame.depth(), colorChannels(frame) + 1));
    const int across = divUp(frame.cols, kTileSide);
    forEachTask(across * divUp(frame.rows, kTileSide), [&](int i) {
        const Rect tile(Point(i % across * kTileSide, i / across * kTileSide), Size(kTileSide, kTileSide));
        resample(frame, isOpaque, back, tile & Rect({}, frame.size()), result);
    });
    return result;
}

} // namespace cv::epgif::align
