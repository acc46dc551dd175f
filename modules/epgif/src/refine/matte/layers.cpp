// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/layers.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "core/simd.hpp"
#include "image/taps.hpp"
#include "refine/matte/constants.hpp"

namespace cv::epgif::refine {
namespace {

// Before it is solved, a cell holds means over its pixels: from kFront, alpha times the colours and then
// alpha^2; from kBack, the same for 1 - alpha. Each cell is solved in place.
constexpr int kSpare = 3;
constexpr int kMostRows = 1 << kLayerLevel;
static_assert(kMostRows == 4);

/// The means of one row of cells, which covers `rows` of the photo. `columns` and `buffers` are scratch.
template <class T>
void measureRow(const Mat& colors, const Mask& matte, Interval range, Range rows, int side, float* columns,
                Mat1f& buffers, LayerCell* cells)
{
    using Real = std::conditional_t<std::is_floating_point_v<T>, double, float>;
    using Sum = std::conditional_t<std::is_floating_point_v<T>, double, int>;
    const auto low = static_cast<Real>(range.low), scale = static_cast<Real>(1 / range.width());
    const auto unit = [=](T value) { return static_cast<float>((value - low) * scale); };
    const int channels = colors.channels(), width = colors.cols;
    const float* alphas[kMostRows];
    // The sums down each column: of the colours, and of alpha.
    float* const alphaSums = columns + width * channels;
    // A cell of fewer than four rows repeats some, so that one pass sums them all.
    const T* pixels[kMostRows];
    for (int i = 0; i < kMostRows; ++i)
    {
        const int y = rows.start + i * rows.size() / kMostRows;
        pixels[i] = colors.ptr<T>(y);
        alphas[i] = matte.row(y, buffers[i]);
    }
    const auto sumOfUnits = [=](T a, T b, T c, T d) {
        return static_cast<float>((static_cast<Real>(Sum{a} + b + c + d) - kMostRows * low) * scale);
    };
    mapRow(width * channels, columns, sumOfUnits, pixels[0], pixels[1], pixels[2], pixels[3]);
    mapRow(
        width, alphaSums, [](float a, float b, float c, float d) { return (a + b) + (c + d); }, alphas[0],
        alphas[1], alphas[2], alphas[3]);
    for (int left = 0; left < width; left += side, ++cells)
    {
        const int right = std::min(left + side, width);
        const auto count = static_cast<float>((right - left) * kMostRows);
        Vec4f all, front;
        float alphaSum = 0;
        for (int x = left; x < right; ++x)
        {
            alphaSum += alphaSums[x];
            all += Vec4f(columns + x * channels); // What lies beyond the pixel's channels is not used.
        }
        all = {all[0], all[1], all[2], count};
        if (alphaSum == count)
            front = all;
        else if (alphaSum > 0)
        {
            float sums[kSpare] = {}, squares = 0;
            for (int i = 0; i < kMostRows; ++i)
                for (int x = left; x < right; ++x)
                {
                    const float alpha = alphas[i][x];
                    for (int c = 0; c < channels; ++c)
                        sums[c] += alpha * unit(pixels[i][x * channels + c]);
                    squares += alpha * alpha;
                }
            front = {sums[0], sums[1], sums[2], squares};
        }
        const Vec4f back = (all - front) * (1 / count);
        front *= 1 / count;
        std::copy_n(front.val, 4, cells->val + kFront);
        std::copy_n(back.val, 4, cells->val + kBack);
        (*cells)[kBack + kSpare] = 1 - 2 * alphaSum / count + front[kSpare];
    }
}

Mat_<LayerCell> halved(const Mat_<LayerCell>& cells)
{
    Mat_<LayerCell> half(Grid::ofLevel(cells.size(), 1).size);
    forEachRow(half.size(), [&](int y) {
        const LayerCell *upper = cells[2 * y], *lower = cells[std::min(2 * y + 1, cells.rows - 1)];
        for (int x = 0; x < half.cols; ++x)
        {
            const int left = 2 * x, right = std::min(left + 1, cells.cols - 1);
            half(y, x) = (upper[left] + upper[right] + lower[left] + lower[right]) * 0.25f;
        }
    });
    return half;
}

/// F and B that minimise the mean squared error in the cell, plus kLayerLean times their distance from
/// `prior`.
LayerCell solved(const LayerCell& means, const LayerCell& prior)
{
    const float frontSquare = means[kFront + kSpare], backSquare = means[kBack + kSpare];
    const float mixed = std::max((1 - frontSquare - backSquare) / 2, 0.f); // The mean of alpha (1 - alpha).
    const float a = frontSquare + kLayerLean, d = backSquare + kLayerLean,
                inverse = 1 / (a * d - mixed * mixed);
    const auto sumsOf = [&](int side) {
        return v_muladd(v_load(prior.val + side), v_setall_f32(kLayerLean), v_load(means.val + side));
    };
    const auto combined = [zero = v_setzero_f32()](const v_float32x4& own, float ownShare,
                                                   const v_float32x4& other, float otherShare) {
        const v_float32x4 color =
            v_muladd(own, v_setall_f32(ownShare), v_muladd(other, v_setall_f32(otherShare), zero));
        return v_min(v_max(color, zero), v_setall_f32(1));
    };
    LayerCell cell;
    v_store(cell.val + kFront, combined(sumsOf(kFront), d * inverse, sumsOf(kBack), -mixed * inverse));
    v_store(cell.val + kBack, combined(sumsOf(kBack), a * inverse, sumsOf(kFront), -mixed * inverse));
    cell[kBack + kSpare] = backSquare + mixed;
    return cell;
}

/// The one cell of the coarsest level has no prior. Each side starts from its own mean colour, however little
/// of it there is; or if there is none, from the photo's.
LayerCell meanColorsOf(const LayerCell& means)
{
    const float mixed = std::max((1 - means[kFront + kSpare] - means[kBack + kSpare]) / 2, 0.f);
    constexpr float kTrace = 1e-12f;
    LayerCell cell;
    for (const int side : {kFront, kBack})
        for (int c = 0; c < kSpare; ++c)
            cell[side + c] = (means[side + c] + kTrace * (means[kFront + c] + means[kBack + c])) /
                             (means[side + kSpare] + mixed + kTrace);
    return cell;
}

} // namespace

Layers::Layers(const Mat& colors, const Mask& matte, int level)
    : range_(colors.depth() == CV_8U ? Interval{0, 255} : extentOfFinite(colors)), finest_(level)
{
    if (range_.width() == 0)
        range_.high += std::max(std::abs(range_.high), 1.0);
    EPGIF_ASSERT(level <= kLayerLevel);
    const int side = 1 << level;
    levels_.emplace_back(newPlane(Grid::ofLevel(colors.size(), level).size, CV_32FC(LayerCell::channels)));
    forEachBand(levels_[0].rows, 8, [&](Range band) {
        std::vector<float> columns(colors.cols * (colors.channels() + 1) + kSpare);
        Mat1f buffers(kMostRows, colors.cols);
        for (int y = band.start; y < band.end; ++y)
            visitLayerDepth(colors.depth(), [&](auto zero) {
                measureRow<decltype(zero)>(colors, matte, range_,
                                           Range(y * side, std::min((y + 1) * side, colors.rows)), side,
                                           columns.data(), buffers, levels_[0][y]);
            });
    });
    while (levels_.back().total() > 1)
        levels_.push_back(halved(levels_.back()));

    Mat_<LayerCell> coarser(1, 1);
    coarser(0, 0) = meanColorsOf(levels_.back()(0, 0));
    for (auto finer = levels_.rbegin(); finer != levels_.rend(); coarser = *finer++)
    {
        Mat_<LayerCell>& cells = *finer;
        const Taps<float> across(coarser.cols, 2, cells.cols, 1, INTER_LINEAR),
            down(coarser.rows, 2, cells.rows, 1, INTER_LINEAR);
        forEachBand(cells.rows, 16, [&](Range band) {
            std::vector<LayerCell> row(coarser.cols);
            for (int y = band.start; y < band.end; ++y)
            {
                const Blend rows = down.blend(y);
                mapRow(coarser.cols, row.data(), rows, coarser[rows.first], coarser[rows.second]);
                for (int x = 0; x < cells.cols; ++x)
                {
                    const Blend columns = across.blend(x);
                    cells(y, x) = solved(cells(y, x), columns(row[columns.first], row[columns.second]));
                }
            }
        });
    }
}

} // namespace cv::epgif::refine
