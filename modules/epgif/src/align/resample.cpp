// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/resample.hpp"

#include "align/constants.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/nearest.hpp"

#include <opencv2/imgproc.hpp>

#include <array>

namespace cv::epgif::align {
namespace {

constexpr int kTaps = 2 * kLanczosLobes;

/// The kernel is tabulated at this many positions between two pixels.
constexpr int kPhases = 256;

/// The side of the tiles that are resampled at a time, in pixels. Their floats stay in the cache.
constexpr int kTileSide = 64;

/// Each weight is repeated for each channel, so that loops over a row of taps can be vectorised.
template <class T, int Channels>
using Kernels = std::array<std::array<T, kTaps * Channels>, kPhases + 1>;

template <class T, int Channels>
Kernels<T, Channels> tabulateKernels()
{
    const auto sinc = [](double x) { return x == 0 ? 1 : std::sin(CV_PI * x) / (CV_PI * x); };
    Kernels<T, Channels> kernels{};
    for (int phase = 0; phase <= kPhases; ++phase)
    {
        Vec<double, kTaps> weights;
        for (int i = 0; i < kTaps; ++i)
        {
            const double x = i - (kLanczosLobes - 1) - static_cast<double>(phase) / kPhases;
            weights[i] = sinc(x) * sinc(x / kLanczosLobes);
        }
        const double total = weights.dot(Vec<double, kTaps>::all(1));
        for (int i = 0; i < kTaps * Channels; ++i)
            kernels[phase][i] = static_cast<T>(weights[i / Channels] / total);
    }
    return kernels;
}

template <class T, int Channels>
const Kernels<T, Channels>& lanczosKernels()
{
    static const Kernels<T, Channels> kernels = tabulateKernels<T, Channels>();
    return kernels;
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

/// A crop of an image with alpha, as floats that can be interpolated.
template <class T, int Channels>
class Source
{
public:
    Source(const Mat& image, Rect area)
        : values_(floatsOf(cropOf(image, area), DataType<T>::depth)), area_(area)
    {
        fillHiddenColors(values_);
        const Mat square(kClampWindow, kClampWindow, CV_8U, Scalar(1));
        const Point anchor(kClampWindow / 2 - 1, kClampWindow / 2 - 1);
        erode(values_, least_, square, anchor, 1, BORDER_REPLICATE);
        dilate(values_, greatest_, square, anchor, 1, BORDER_REPLICATE);
    }

    /// `at` is in the image's pixels, and must lie at least kLanczosLobes inside the crop.
    void read(const Point2d& at, T* out) const
    {
        const int column = static_cast<int>(at.x), row = static_cast<int>(at.y);
        EPGIF_ASSERT(area_.contains(Point(column, row) - Point(kLanczosLobes - 1, kLanczosLobes - 1)) &&
                     area_.contains(Point(column, row) + Point(kLanczosLobes, kLanczosLobes)));
        const auto u = static_cast<T>(at.x - column), v = static_cast<T>(at.y - row);
        const auto &across = kernels_[cvRound(u * kPhases)], &down = kernels_[cvRound(v * kPhases)];
        const ptrdiff_t stride = area_.width * Channels;
        const ptrdiff_t offset = (row - area_.y) * stride + (column - area_.x) * Channels;
        const T* corner = values_.ptr<T>() + offset;

        // The vertical pass comes first, since it runs along contiguous memory.
        const T* taps = corner - (kLanczosLobes - 1) * (stride + Channels);
        T columns[kTaps * Channels], sums[Channels];
        for (int i = 0; i < kTaps * Channels; ++i)
        {
            T sum = 0;
            for (int y = 0; y < kTaps; ++y)
                sum += down[y * Channels] * taps[y * stride + i];
            columns[i] = sum * across[i];
        }
        for (int c = 0; c < Channels; ++c)
        {
            sums[c] = 0;
            for (int x = 0; x < kTaps; ++x)
                sums[c] += columns[x * Channels + c];
        }
        const T *least = least_.ptr<T>() + offset, *greatest = greatest_.ptr<T>() + offset;
        for (int c = 0; c < Channels; ++c)
            sums[c] = bounded(sums[c], least[c], greatest[c]);
        std::copy_n(sums, Channels, out);

        // Alpha is bilinear, so that it does not ring, and 0 where the nearest pixel's is, so that it does
        // not spread into holes.
        const T *above = corner + Channels - 1, *below = above + stride;
        const T top = above[0] + u * (above[Channels] - above[0]);
        const T bottom = below[0] + u * (below[Channels] - below[0]);
        const T nearest = (2 * v < 1 ? above : below)[2 * u < 1 ? 0 : Channels];
        out[Channels - 1] = nearest > 0 ? top + v * (bottom - top) : 0;
    }

private:
    const Kernels<T, Channels>& kernels_ = lanczosKernels<T, Channels>();
    Mat values_, least_, greatest_;
    Rect area_;
};

/// `back` maps the result's pixels to the image's.
template <class T, int Channels>
void resampleTile(const Mat& image, const Motion& back, Rect tile, const Mat& result)
{
    const Rect2d extent(-0.5, -0.5, image.cols, image.rows);
    const auto clampedToImage = [&](const Point2d& at) {
        return Point2d(std::min(std::max(0.0, at.x), image.cols - 1.0),
                       std::min(std::max(0.0, at.y), image.rows - 1.0));
    };
    Mat_<Vec2d> places(tile.size());
    Point2d low(image.cols, image.rows), high;
    for (int y = 0; y < tile.height; ++y)
        for (int x = 0; x < tile.width; ++x)
        {
            places(y, x) = moved(back, Vec2d(tile.x + x, tile.y + y));
            const Point2d at = clampedToImage(places(y, x));
            low = {std::min(low.x, at.x), std::min(low.y, at.y)};
            high = {std::max(high.x, at.x), std::max(high.y, at.y)};
        }

    // Twice the kernel's reach, so that a hidden tap finds its nearest visible pixel.
    const Point margin(kTaps, kTaps);
    const Source<T, Channels> source(image, Rect(Point(low) - margin, Point(high) + margin));
    Mat values(tile.size(), CV_MAKETYPE(DataType<T>::depth, Channels));
    T* out = values.ptr<T>();
    for (const Vec2d* place = places[0]; place < places[0] + tile.area(); ++place, out += Channels)
    {
        source.read(clampedToImage(*place), out);
        if (!extent.contains(Point2d(*place)))
            out[Channels - 1] = 0;
    }
    values.convertTo(result(tile), result.depth());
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

Mat resampled(const Mat& image, const Motion& motion)
{
    const bool grey = image.channels() == 2;
    const auto resample = image.depth() == CV_64F ? (grey ? resampleTile<double, 2> : resampleTile<double, 4>)
                                                  : (grey ? resampleTile<float, 2> : resampleTile<float, 4>);
    const Motion back = motion.inv();
    Mat result(image.size(), image.type());
    const int across = divUp(image.cols, kTileSide);
    forEachTask(across * divUp(image.rows, kTileSide), [&](int i) {
        const Rect tile(i % across * kTileSide, i / across * kTileSide, kTileSide, kTileSide);
        resample(image, back, tile & Rect({}, image.size()), result);
    });
    return result;
}

} // namespace cv::epgif::align
