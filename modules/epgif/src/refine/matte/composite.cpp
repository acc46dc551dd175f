// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// estimateForeground(), replaceBackground() and blurBackground().
//
// Each draws a backdrop, and then the subject over it: the photo where the matte is opaque, and the
// foreground of layers.hpp where it is partial. Few pixels are partial, so most of the work is copying.

#include "core/errors.hpp"
#include "core/parameters.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/output.hpp"
#include "image/taps.hpp"
#include "refine/matte/backdrop.hpp"
#include "refine/photo.hpp"

#include "opencv2/epgif/refine.hpp"

namespace cv::epgif {
namespace refine {
namespace {

/// The default blur, as a share of the photo's longer side.
constexpr double kDefaultBlur = 0.01;

/// The checked arguments that all three functions share.
struct Subject
{
    Subject(InputArray photo, InputArray alpha, OutputArray dst)
        : image(acceptImage(photo, "photo")), colors(atLayerDepth(visibleColorsOf(image))),
          matte(alpha, "alpha", MASK_COVERAGE)
    {
        requireSameSize(matte.pixels(), "alpha", image, "photo");
        requireRoom(dst, image.size(), image.type());
    }

    Mat image;
    Mat colors; ///< Without alpha, at layerDepthOf().
    Mask matte;
};

/// How a partial pixel of the subject is drawn.
enum class Edge
{
    Blended, ///< Over the backdrop, by its alpha.
    Solid    ///< In the foreground's own colour.
};

/// Draws one row of the subject over `out`. `layersAt(x)` interpolates the layers at a pixel of the row.
template <class T, class LayersAt>
void drawRow(const T* photo, const float* alphas, int width, int channels, Interval range,
             const LayersAt& layersAt, Edge edge, T* out)
{
    const double scale = 1 / range.width();
    const auto drawPartial = [&](int x) {
        // The least change to the smooth layers that explains the pixel exactly.
        const LayerCell smooth = layersAt(x);
        const float alpha = alphas[x], share = alpha / (alpha * alpha + (1 - alpha) * (1 - alpha));
        for (int c = 0, at = x * channels; c < channels; ++c, ++at)
        {
            const auto seen = static_cast<float>((photo[at] - range.low) * scale);
            const float error = seen - alpha * smooth[kFront + c] - (1 - alpha) * smooth[kBack + c];
            const double front =
                range.low + range.width() * bounded(smooth[kFront + c] + share * error, 0, 1);
            out[at] = saturate_cast<T>(edge == Edge::Solid ? front : out[at] + alpha * (front - out[at]));
        }
    };
    const auto isShown = [](float alpha) { return alpha > 0; };
    const auto isPartial = [](float alpha) { return alpha < 1; };
    forEachRun(width, isShown, alphas, [&](Range run) {
        for (int x = run.start; x < run.end;)
        {
            const int opaque = firstWhere(run.end - x, isPartial, alphas + x);
            std::copy_n(photo + x * channels, opaque * channels, out + x * channels);
            for (x += opaque; x < run.end && isPartial(alphas[x]); ++x)
                drawPartial(x);
        }
    });
}

/// Draws the subject over `canvas`, which has the type of its colours, and delivers the result.
void finish(const Subject& subject, const Layers& layers, Edge edge, Mat canvas, OutputArray dst)
{
    const Mat_<LayerCell>& cells = layers.at(layers.finest());
    const int side = 1 << layers.finest();
    const Taps<float> across(cells.cols, side, canvas.cols, 1, INTER_LINEAR),
        down(cells.rows, side, canvas.rows, 1, INTER_LINEAR);
    forEachBand(canvas.rows, 16, [&](Range band) {
        std::vector<float> alphas(canvas.cols);
        for (int y = band.start; y < band.end; ++y)
        {
            const auto layersAt = [&, rows = down.blend(y)](int x) {
                return interpolated(cells, rows, across.blend(x));
            };
            visitLayerDepth(canvas.depth(), [&](auto zero) {
                using T = decltype(zero);
                drawRow(subject.colors.ptr<T>(y), subject.matte.row(y, alphas.data()), canvas.cols,
                        canvas.channels(), layers.range(), layersAt, edge, canvas.ptr<T>(y));
            });
        }
    });

    const Mat& image = subject.image;
    if (canvas.depth() != image.depth())
    {
        Mat stored(canvas.size(), CV_MAKETYPE(image.depth(), canvas.channels()));
        storeSaturated(canvas, stored);
        canvas = stored;
    }
    if (hasAlpha(image))
    {
        const Mat whole = image.clone();
        copyChannels(canvas, 0, canvas.channels(), whole, 0);
        image.copyTo(whole, subject.matte.alphaOver(image.size(), image.size()).values == 1);
        canvas = whole;
    }
    deliver(canvas, dst);
}

} // namespace
} // namespace refine

void estimateForeground(InputArray photo, InputArray alpha, OutputArray foreground)
{
    guardMemory([&] {
        const refine::Subject subject(photo, alpha, foreground);
        const refine::Layers layers(subject.colors, subject.matte, refine::kLayerLevel);
        finish(subject, layers, refine::Edge::Solid, continuedForeground(layers, subject.colors), foreground);
    });
}

void replaceBackground(InputArray photo, InputArray alpha, InputArray background, OutputArray dst)
{
    guardMemory([&] {
        const refine::Subject subject(photo, alpha, dst);
        const Mat backdrop = refine::fittedBackground(background, subject.image);
        finish(subject, refine::Layers(subject.colors, subject.matte, refine::kLayerLevel),
               refine::Edge::Blended, backdrop, dst);
    });
}

void blurBackground(InputArray photo, InputArray alpha, OutputArray dst, double sigma)
{
    guardMemory([&] {
        Parameter{"sigma", Parameter::Real, 0, kMaxSide}.check(sigma);
        const refine::Subject subject(photo, alpha, dst);
        if (sigma == 0)
            sigma = refine::kDefaultBlur * std::max(subject.image.cols, subject.image.rows);
        const refine::Layers layers(subject.colors, subject.matte,
                                    std::min(refine::kLayerLevel, refine::levelOfBlur(sigma)));
        finish(subject, layers, refine::Edge::Blended, blurredBackground(layers, sigma, subject.colors), dst);
    });
}

} // namespace cv::epgif
