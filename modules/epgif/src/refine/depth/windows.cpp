// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/windows.hpp"

#include "core/pages.hpp"
#include "core/workers.hpp"
#include "refine/kernels/kernels.hpp"

namespace cv::epgif::refine {
namespace {

/// Each band reads the rows of its first windows once more, so bands are tall.
constexpr int kWindowBandHeight = 128;

void readRow(const RowSource& source, int y, int width, float* out)
{
    if (const float* row = source(y, out); row != out)
        std::copy_n(row, width, out);
}

/// The rows that the windows of one row of pixels reach, laid out as WindowRow wants them.
class TapRows
{
public:
    TapRows(const WindowInputs& inputs, const WindowRecipe& recipe, Arena& arena)
        : inputs_(inputs), width_(inputs.depth.cols), margin_(kWindowRadius * recipe.step),
          left_(static_cast<int>(alignSize(margin_, 16))),
          stride_(static_cast<int>(alignSize(left_ + width_ + margin_, 16)) + kVectorSlack),
          planes_(recipe.colorScale > 0 ? kTapColors + kColors
                  : inputs.weights      ? kTapWeights + 1
                                        : 1),
          // Mirrored taps that lie far apart would all fall on one side of a slope. Repeated ones that are
          // neighbours would let an outlier in a corner support itself.
          border_(recipe.step > 1 ? BORDER_REPLICATE : BORDER_REFLECT_101),
          ring_(arena, 2 * margin_ + 1, planes_ * stride_)
    {
        for (int i = 0; i < margin_; ++i)
            for (const int x : {-1 - i, width_ + i})
                borderColumns_.emplace_back(x, borderInterpolate(x, width_, border_));
    }

    int stride() const { return stride_; }
    const float* operator[](int y) const { return ring_[y] + left_; }

    /// Row y may lie outside the image.
    void load(int y)
    {
        const int from = borderInterpolate(y, inputs_.depth.rows, border_);
        float* const row = ring_.claim(y) + left_;
        const auto plane = [&](int index) { return row + index * stride_; };
        std::copy_n(inputs_.depth[from], width_, row);
        if (inputs_.weights)
            readRow(inputs_.weights, from, width_, plane(kTapWeights));
        if (planes_ > kTapColors)
            inputs_.colors->read(Rect(0, from, width_, 1),
                                 {plane(kTapColors), plane(kTapColors + 1), plane(kTapColors + 2)}, stride_,
                                 scratch_);
        for (int index = 0; index < planes_; ++index)
            for (const auto& [outside, inside] : borderColumns_)
                plane(index)[outside] = plane(index)[inside];
    }

private:
    const WindowInputs& inputs_;
    int width_, margin_, left_, stride_, planes_;
    BorderTypes border_;
    RowRing ring_;
    std::vector<std::pair<int, int>>
        borderColumns_; ///< Each column outside the image, and the one that it copies.
    std::vector<float> scratch_;
};

Mat1f filteredBy(WindowKernel kernel, const WindowInputs& inputs, const WindowRecipe& recipe)
{
    const Size size = inputs.depth.size();
    EPGIF_ASSERT(recipe.step >= 1 && recipe.step <= kMostWindowStep);
    EPGIF_ASSERT(recipe.colorScale == 0 || (inputs.colors && inputs.colors->size() == size));
    const int margin = kWindowRadius * recipe.step;
    Mat1f dst = newPlane(size);
    Workers(divUp(size.height, kWindowBandHeight)).run([&](size_t band, Arena& arena) {
        arena.reset();
        TapRows taps(inputs, recipe, arena);
        auto *const tolerances = arena.zeros<float>(taps.stride()), *const spare =
                                                                        arena.zeros<float>(taps.stride());
        WindowRow row{
            {}, static_cast<bool>(inputs.weights), size.width, taps.stride(), tolerances, nullptr, nullptr};
        const int top = static_cast<int>(band) * kWindowBandHeight,
                  end = std::min(top + kWindowBandHeight, size.height);
        for (int y = top - margin; y < top + margin; ++y)
            taps.load(y);
        for (int y = top; y < end; ++y)
        {
            taps.load(y + margin);
            for (int i = 0; i < kWindowSide; ++i)
                row.taps[i] = taps[y - margin + i * recipe.step];
            readRow(inputs.tolerances, y, size.width, tolerances);
            // The kernel's slack may overwrite later rows of this band, but must not reach beyond it.
            row.out = (end - 1 - y) * size.width >= kVectorSlack ? dst[y] : spare;
            row.upcoming = inputs.depth[std::min(y + margin + 1, size.height - 1)];
            kernel(row, recipe);
            if (row.out == spare)
                std::copy_n(spare, size.width, dst[y]);
        }
    });
    return dst;
}

} // namespace

Mat1f windowMeans(const WindowInputs& inputs, const WindowRecipe& recipe)
{
    const WindowKernels& windows = kernels().windows;
    return filteredBy(recipe.colorScale > 0 ? windows.coloredMean : windows.mean, inputs, recipe);
}

Mat1f outvoted(const WindowInputs& inputs, const WindowRecipe& recipe)
{
    const WindowKernels& windows = kernels().windows;
    const WindowKernel colored = recipe.quick ? windows.quickMedian : windows.coloredMedian;
    return filteredBy(recipe.colorScale > 0 ? colored : windows.median, inputs, recipe);
}

} // namespace cv::epgif::refine
