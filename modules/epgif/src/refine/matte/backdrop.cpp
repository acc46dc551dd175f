// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/backdrop.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/taps.hpp"
#include "refine/photo.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// A Gaussian of fewer cells than this would show the creases of bilinear enlargement.
constexpr double kLeastBlurCells = 1.5;
/// The weight of the background that the subject hides. It decides only where none is visible.
constexpr float kHiddenWeight = 1e-3f;

/// Enlarges the leading channels of `cells`, which lie at `level` and are in the units of `range`, to an
/// image like `colors`.
template <int N>
Mat enlarged(const Mat_<Vec<float, N>>& cells, int level, Interval range, const Mat& colors)
{
    Mat image = newPlane(colors.size(), colors.type());
    const int channels = image.channels(), length = image.cols * channels;
    const Taps<float> across(cells.cols, 1 << level, image.cols, 1, INTER_LINEAR),
        down(cells.rows, 1 << level, image.rows, 1, INTER_LINEAR);
    forEachBand(image.rows, 64, [&](Range band) {
        Mat1f rows(3, length + 4); // Two rows of cells at the image's width, and their blend.
        int held[2] = {-1, -1};
        const auto widened = [&](int y) {
            float* out = rows[y % 2];
            for (int x = 0; x < image.cols && held[y % 2] != y; ++x)
            {
                const Blend columns = across.blend(x);
                // Four floats are one vector. The next pixel overwrites those that are too many.
                const Vec4f color =
                    columns(Vec4f(cells(y, columns.first).val), Vec4f(cells(y, columns.second).val));
                std::copy_n(color.val, 4, out + x * channels);
            }
            held[y % 2] = y;
            return out;
        };
        for (int y = band.start; y < band.end; ++y)
        {
            const Blend blend = down.blend(y);
            mapRow(length, rows[2], blend, widened(blend.first), widened(blend.second));
            Mat1f(1, length, rows[2])
                .convertTo(image.row(y).reshape(1), image.depth(), range.width(), range.low);
        }
    });
    return image;
}

/// A cv::Scalar or a short cv::Vec, also as OpenCV's bindings pass them.
bool isColor(InputArray array)
{
    return array.channels() == 1 &&
           (array.isMatx() ? array.total() <= 4 : array.size() == Size(1, 4) && array.depth() == CV_64F);
}

/// The largest rectangle of the proportions of `shape` about the centre of `picture`.
Rect centredIn(Size picture, Size shape)
{
    const double zoom = std::min(1.0 * picture.width / shape.width, 1.0 * picture.height / shape.height);
    const Size size(std::max(cvRound(shape.width * zoom), 1), std::max(cvRound(shape.height * zoom), 1));
    return {Point(picture - size) / 2, size};
}

} // namespace

Mat continuedForeground(const Layers& layers, const Mat& colors)
{
    return enlarged(layers.at(layers.finest()), layers.finest(), layers.range(), colors);
}

int levelOfBlur(double sigma)
{
    return cvFloor(std::log2(std::max(sigma / kLeastBlurCells, 1.0)));
}

Mat blurredBackground(const Layers& layers, double sigma, const Mat& colors)
{
    const int level = std::min(levelOfBlur(sigma), layers.coarsest());
    const Mat_<LayerCell>& cells = layers.at(level);
    Mat4f sums(cells.size());
    std::transform(cells.begin(), cells.end(), sums.begin(), [](const LayerCell& cell) {
        return Vec4f(cell[kBack], cell[kBack + 1], cell[kBack + 2], 1) * (cell[kBack + 3] + kHiddenWeight);
    });
    // In cells^2. Averaging over cells and enlarging them again already blur by a variance of 1/4.
    const double variance = std::pow(std::ldexp(sigma, -level), 2) - (level > 0 ? 0.25 : 0);
    GaussianBlur(sums, sums, Size(), std::min(std::sqrt(variance), 2 * kLeastBlurCells), 0, BORDER_REFLECT);
    for (Vec4f& sum : sums)
        sum /= sum[3];
    return enlarged(sums, level, layers.range(), colors);
}

Mat fittedBackground(InputArray background, const Mat& photo)
{
    const int channels = colorChannels(photo), depth = layerDepthOf(photo.depth());
    Mat fitted = newPlane(photo.size(), CV_MAKETYPE(depth, channels));
    if (isColor(background))
    {
        const Mat1d given = floatsOf(background.getMat(), CV_64F);
        requireFinite(given, "background", "this function");
        Scalar color = Scalar::all(given(0));
        std::copy(given.begin(), given.end(), color.val);
        return fitted.setTo(color);
    }
    Mat picture = acceptImage(background, "background");
    const double gain = opaqueLevel(photo.depth()) / opaqueLevel(picture.depth());
    picture = visibleColorsOf(picture(centredIn(picture.size(), photo.size())), "background");
    picture = atLayerDepth(picture);
    if (picture.size() != photo.size())
        resize(Mat(picture), picture, photo.size(), 0, 0,
               picture.cols > photo.cols ? INTER_AREA : INTER_LINEAR);
    if (picture.channels() != channels)
        picture = channels == 1 ? lumaOf(picture, "background") : joinChannels({picture, picture, picture});
    picture.convertTo(fitted, depth, gain);
    return fitted;
}

} // namespace cv::epgif::refine
