// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// This folder holds the steps that belong to one published method alone. They reproduce that method, so their
// constants are the authors' and are not tuned here; doc/fusion.md lists where we depart from them.
//
// This file: Li, Wei, Wen and Zheng, "Detail-Enhanced Multi-Scale Exposure Fusion", 2017. It smooths the
// weight pyramid with a guided filter's linear model, and then restores the fine detail that the blend loses
// in the brightest and darkest areas.

#include "fusion/published/li2017.hpp"

#include "guided/box/aggregation.hpp"
#include "guided/box/moments.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// The level, beside the top, at which the linear model is fitted.
constexpr int kRefitLevel = 3;
/// The columns from across a panorama's seam that the fits and the detail stage get.
constexpr int kSeamMargin = 16;

/// A guided filter's averaged a and b, at radius 4 and with lambda = mean variance / 1024. It is built from
/// the box engine's parts, because no Filter has this lambda or returns its coefficients.
box::Coefficients linearModel(const Mat1f& luma, const Mat1f& weights)
{
    const box::Window window(luma.size(), 4, false);
    const box::Regression fit({window, {}}, Mat1d(luma), Mat1d(weights));
    const box::Values a = fit.adaptiveSlope(mean(fit.varG)[0] / 1024 + 1e-20);
    const box::WeightedAverage average(window, {});
    return {{average(a)}, average(fit.intercept(a))};
}

/// The grey levels of the pixels to the right and below; at the border, that of the pixel itself.
Vec2i nextLevels(const Mat1b& levels, int y, int x)
{
    return {levels(y, std::min(x + 1, levels.cols - 1)), levels(std::min(y + 1, levels.rows - 1), x)};
}

Vec2f logGradient(int level, Vec2i next)
{
    const auto towards = [&](int other) { return std::log2((other + 1.f) / (level + 1.f)); };
    return {towards(next[0]), towards(next[1])};
}

/// Replaces each row d of `detail` by the d' that minimises the sum of
///   (d' - d)^2 + lambda (d'[i + 1] - d'[i] - v)^2 / (|v|^0.75 + 2),
/// where v is the `gradient`. The system is tridiagonal, and is solved by the Thomas algorithm.
void integrateRows(Mat1f& detail, const Mat1f& gradient, double lambda)
{
    forEachTask(detail.rows, [&](int y) {
        const int n = detail.cols;
        std::vector<double> carry(n), partial(n);
        double before = 0, beforeTimesV = 0; // The weight of the term that ties x to x - 1; and times its v.
        for (int x = 0; x < n; ++x)
        {
            const double v = gradient(y, x),
                         after = x + 1 < n ? lambda / (std::pow(std::abs(v), 0.75) + 2) : 0;
            const double pivot = 1 + before + after - (x ? before * carry[x - 1] : 0);
            carry[x] = after / pivot;
            partial[x] =
                (detail(y, x) + beforeTimesV - after * v + (x ? before * partial[x - 1] : 0)) / pivot;
            before = after;
            beforeTimesV = after * v;
        }
        double next = 0;
        for (int x = n - 1; x >= 0; --x)
            detail(y, x) = static_cast<float>(next = partial[x] + carry[x] * next);
    });
}

} // namespace

void smoothByLinearModels(const PyramidOps& pyramid, const std::vector<Layer>& frame,
                          std::vector<Mat1f>& weights)
{
    Mat1f slope, intercept;
    for (int top = static_cast<int>(weights.size()) - 1, level = top; level >= 0; --level)
    {
        const Mat1f luma = frame[level].wholeLuma();
        if (level == top || level == kRefitLevel)
        {
            const box::Coefficients model = linearModel(pyramid.wrapPadded(luma, kSeamMargin),
                                                        pyramid.wrapPadded(weights[level], kSeamMargin));
            slope = PyramidOps::unpadded(model.a[0], luma.cols);
            intercept = PyramidOps::unpadded(model.b, luma.cols);
        }
        else
        {
            slope = pyramid.expanded(slope, luma.size());
            intercept = pyramid.expanded(intercept, luma.size());
        }
        weights[level] = slope.mul(luma) + intercept;
    }
}

/// The luma in whole levels from 0 to 255.
Mat1b DetailStage::greyLevelsOf(const Layer& image) const
{
    Mat1b levels;
    image.wholeLuma().convertTo(levels, CV_8U, 255);
    return pyramid_.wrapPadded(levels, kSeamMargin);
}

void DetailStage::add(const Layer& frame)
{
    const Mat1b levels = greyLevelsOf(frame);
    Mat1f covered;
    if (!frame.coverage.empty())
        erode(pyramid_.wrapPadded(frame.coverage.held, kSeamMargin), covered, noArray());
    if (gathered_.empty())
        gathered_ = Mat::zeros(levels.size(), gathered_.type());
    const auto exposedness = [](int level) { return static_cast<float>(std::min(level + 1, 256 - level)); };
    forEachTask(levels.rows, [&](int y) {
        for (int x = 0; x < levels.cols; ++x)
        {
            const Vec2i next = nextLevels(levels, y, x);
            const float coverage = covered.empty() ? 1 : covered(y, x);
            const Vec2f weight =
                coverage * exposedness(levels(y, x)) * Vec2f(exposedness(next[0]), exposedness(next[1]));
            const Vec2f z = weight.mul(logGradient(levels(y, x), next));
            Vec<float, 5>& sums = gathered_(y, x);
            sums = {sums[0] + z[0] * z[0], sums[1] + z[0] * z[1], sums[2] + z[1] * z[1],
                    std::max(sums[3], weight[0]), std::max(sums[4], weight[1])};
        }
    });
}

void DetailStage::enhance(const Layer& fused) const
{
    const Mat1b levels = greyLevelsOf(fused);
    Mat1f across(levels.size()), down(levels.size());
    forEachTask(levels.rows, [&](int y) {
        for (int x = 0; x < levels.cols; ++x)
        {
            // The singular values and vectors of the stacked gradients, from their 2x2 Gram matrix.
            const Vec<float, 5>& sums = gathered_(y, x);
            const float mostX = std::max(sums[3], 1.f), mostY = std::max(sums[4], 1.f);
            const float xx = sums[0] / (mostX * mostX), xy = sums[1] / (mostX * mostY),
                        yy = sums[2] / (mostY * mostY);
            const float middle = (xx + yy) / 2, half = std::hypot((xx - yy) / 2, xy),
                        angle = std::atan2(2 * xy, xx - yy) / 2;
            const Vec2f own = logGradient(levels(y, x), nextLevels(levels, y, x));
            const float total = std::abs(own[0]) + std::abs(own[1]) + 1e-9f;
            const float p = own[0] * std::sqrt(middle + half) / total,
                        q = own[1] * std::sqrt(std::max(middle - half, 0.f)) / total;
            const auto signedLike = [](float value, float sign) {
                return sign == 0 ? 0 : std::copysign(value, sign);
            };
            across(y, x) = signedLike(p * std::cos(angle) + q * std::sin(angle), own[0]);
            down(y, x) = signedLike(q * std::cos(angle) - p * std::sin(angle), own[1]);
        }
    });

    // The 2-D problem is approximated by three rounds of row and column solves, with a falling lambda.
    Mat1f detail(levels.size(), 0.f), transposed;
    down = Mat1f(down.t());
    for (const double factor : {16, 4, 1})
    {
        integrateRows(detail, across, 1.5 * factor / 63);
        transpose(detail, transposed);
        integrateRows(transposed, down, 1.5 * factor / 63);
        transpose(transposed, detail);
    }
    const auto enhanced = [](float color, float stops) { return color * std::exp2(stops); };
    for (const Strip& color : fused.colors)
        mapRows(color.range(), color, enhanced, color, Mat1f(PyramidOps::unpadded(detail, color.held.cols)));
}

} // namespace cv::epgif::fusion
