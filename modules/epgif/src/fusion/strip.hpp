// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/pages.hpp"
#include "core/planes.hpp"

/// Fusion works on planes of floats, in bands, so that a frame is never held as floats whole.
namespace cv::epgif::fusion {

constexpr int kBandHeight = 32;

/// Some rows of a plane, or all, addressed by their numbers in the whole.
struct Strip
{
    Strip() = default;
    Strip(const Mat1f& whole) : held(whole), height(whole.rows) {}
    Strip(Mat1f part, Range rows, int wholeHeight)
        : held(std::move(part)), first(rows.start), height(wholeHeight)
    {
    }
    /// Its values are not set.
    Strip(Range rows, Size whole) : Strip(Mat1f(rows.size(), whole.width), rows, whole.height) {}

    bool empty() const { return held.empty(); }
    Size size() const { return {held.cols, height}; }
    Range range() const { return {first, first + held.rows}; }
    Mat1f rows(Range rows) const { return held.rowRange(rows - first); }
    float* operator[](int y) const { return const_cast<float*>(held[y - first]); }

    Mat1f held;
    int first = 0, height = 0;
};

/// Those rows and `margin` more on each side, as far as there are any.
inline Range widened(Range rows, int margin, int height)
{
    return {std::max(rows.start - margin, 0), std::min(rows.end + margin, height)};
}

/// out = f(the inputs' values) in those rows, as in mapRow().
template <class F, class... Strips>
void mapRows(Range rows, const Strip& out, const F& f, const Strips&... inputs)
{
    for (int y = rows.start; y < rows.end; ++y)
        mapRow(out.held.cols, out[y], f, inputs[y]...);
}

/// The same into a new strip.
template <class F, class... Strips>
Strip mapped(Range rows, const F& f, const Strip& input, const Strips&... others)
{
    Strip out(rows, input.size());
    mapRows(rows, out, f, input, others...);
    return out;
}

/// Exactly the common value if all three are equal.
inline constexpr auto lumaOf = [](float b, float g, float r) {
    return g + 0.299f * (r - g) + 0.114f * (b - g);
};

/// A frame, or a level of its pyramid, in [0, 1]. All its strips hold the same rows.
struct Layer
{
    Size size() const { return colors[0].size(); }
    Range range() const { return colors[0].range(); }

    /// Shares a grey layer's plane.
    Strip luma(Range rows) const
    {
        return colors.size() == 1 ? Strip(colors[0].rows(rows), rows, size().height)
                                  : mapped(rows, lumaOf, colors[0], colors[1], colors[2]);
    }

    Layer asGrey() const { return {{luma(range())}, coverage}; }

    /// The luma of a layer that is whole.
    Mat1f wholeLuma() const
    {
        if (colors.size() == 1)
            return colors[0].held;
        Mat1f plane = newPlane(size());
        mapPlane(plane, lumaOf, colors[0], colors[1], colors[2]);
        return plane;
    }

    Mat1f wholeCoverage() const { return coverage.empty() ? Mat1f(size(), 1.f) : coverage.held; }

    std::vector<Strip> colors; ///< Grey, or blue, green and red. Coverage is not multiplied into them.
    Strip coverage{};          ///< Empty if it is 1 throughout.
    bool isFrame = false;      ///< Rather than a level made of one.
};

/// If it is `covered`, the last plane is its coverage.
inline Layer layerOf(std::vector<Strip> planes, bool covered)
{
    Layer layer{std::move(planes)};
    if (covered)
    {
        layer.coverage = layer.colors.back();
        layer.colors.pop_back();
    }
    return layer;
}

/// Those rows of a layer, whose values are not set. The planes are one block, which if it is large goes back
/// to the system when it is freed, rather than staying in the heap.
inline Layer newLayer(Size size, Range rows, size_t colors, bool covered)
{
    const int count = static_cast<int>(colors) + covered, height = rows.size();
    const Mat1f block = newPlane({size.width, height * count});
    std::vector<Strip> planes(count);
    for (int i = 0; i < count; ++i)
        planes[i] = Strip(block.rowRange(i * height, (i + 1) * height), rows, size.height);
    return layerOf(std::move(planes), covered);
}

/// The same with the planes of `model`.
inline Layer layerLike(const Layer& model, Size size, Range rows)
{
    return newLayer(size, rows, model.colors.size(), !model.coverage.empty());
}

} // namespace cv::epgif::fusion
