// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/planes.hpp"

// Fusion and photo enhancement work on planes of floats, in bands of rows, so that no picture is converted to
// floats all at once.
namespace cv::epgif {

constexpr int kBandHeight = 32;

/// Some consecutive rows of a plane, or all of them, addressed by their row numbers in the whole plane. Only
/// the rows in range() may be used. Like a Mat, a copy shares the pixels, and const does not protect them.
struct Strip
{
    Strip() = default;
    Strip(const Mat1f& whole) : held(whole), height(whole.rows) {}
    Strip(Mat1f part, Range rows, int wholeHeight)
        : held(std::move(part)), first(rows.start), height(wholeHeight)
    {
        EPGIF_ASSERT(rows.start >= 0 && rows.end <= height && rows.size() == held.rows);
    }
    /// Allocates the rows, and leaves them uninitialised.
    Strip(Range rows, Size whole) : Strip(Mat1f(rows.size(), whole.width), rows, whole.height) {}

    bool empty() const { return held.empty(); }
    /// Of the whole plane.
    Size size() const { return {held.cols, height}; }
    Range range() const { return {first, first + held.rows}; }
    bool holds(Range rows) const { return rows.start >= first && rows.end <= first + held.rows; }

    Mat1f rows(Range rows) const
    {
        EPGIF_ASSERT(holds(rows));
        return held.rowRange(rows - first);
    }

    float* operator[](int y) const
    {
        EPGIF_ASSERT(holds({y, y + 1}));
        return const_cast<float*>(held[y - first]);
    }

    Mat1f held;
    int first = 0;  ///< The row of the whole plane at which `held` begins.
    int height = 0; ///< Of the whole plane.
};

/// `rows` and `margin` more on each side, clipped to a plane of that height.
inline Range widened(Range rows, int margin, int height)
{
    return {std::max(rows.start - margin, 0), std::min(rows.end + margin, height)};
}

/// out = f(the inputs' values) in the given rows, as in mapRow(). An input is a Strip or a whole Mat_.
template <class F, class... Strips>
void mapRows(Range rows, const Strip& out, const F& f, const Strips&... inputs)
{
    EPGIF_ASSERT(((inputs.size() == out.size()) && ...));
    for (int y = rows.start; y < rows.end; ++y)
        mapRow(out.held.cols, out[y], f, inputs[y]...);
}

/// As mapRows(), into a new strip.
template <class F, class... Strips>
Strip mapped(Range rows, const F& f, const Strip& input, const Strips&... others)
{
    Strip out(rows, input.size());
    mapRows(rows, out, f, input, others...);
    return out;
}

/// BT.601 luma, in a form that returns a grey pixel's value exactly.
inline constexpr auto lumaOfPixel = [](float b, float g, float r) {
    return g + 0.299f * (r - g) + 0.114f * (b - g);
};

/// A frame, or a level of its pyramid, in [0, 1]. All its strips hold the same rows.
struct Layer
{
    Size size() const { return colors[0].size(); }
    Range range() const { return colors[0].range(); }

    /// For a grey layer, the result shares its pixels.
    Strip luma(Range rows) const
    {
        return colors.size() == 1 ? Strip(colors[0].rows(rows), rows, size().height)
                                  : mapped(rows, lumaOfPixel, colors[0], colors[1], colors[2]);
    }

    Layer asGrey() const { return {{luma(range())}, coverage}; }

    /// The luma of a layer that holds all its rows. For a grey layer, the result shares its pixels.
    Mat1f wholeLuma() const
    {
        if (colors.size() == 1)
            return colors[0].held;
        Mat1f plane = newPlane(size());
        mapPlane(plane, lumaOfPixel, colors[0], colors[1], colors[2]);
        return plane;
    }

    Mat1f wholeCoverage() const { return coverage.empty() ? Mat1f(size(), 1.f) : coverage.held; }

    std::vector<Strip> colors; ///< Grey, or blue, green and red. Coverage is not multiplied into them.
    Strip coverage{};          ///< Alpha, in [0, 1]; empty if opaque. A *hole* is where it is 0.
};

/// With `hasCoverage`, the last plane is the layer's coverage.
inline Layer layerOf(std::vector<Strip> planes, bool hasCoverage)
{
    Layer layer{std::move(planes)};
    if (hasCoverage)
    {
        layer.coverage = layer.colors.back();
        layer.colors.pop_back();
    }
    return layer;
}

/// Allocates some rows of a layer, uninitialised. The planes share one allocation: a large block goes back to
/// the system when it is freed, whereas smaller ones would stay in the heap.
inline Layer newLayer(Size size, Range rows, size_t colors, bool hasCoverage)
{
    const int count = static_cast<int>(colors) + hasCoverage, height = rows.size();
    const Mat1f block = newPlane({size.width, height * count});
    std::vector<Strip> planes(count);
    for (int i = 0; i < count; ++i)
        planes[i] = Strip(block.rowRange(i * height, (i + 1) * height), rows, size.height);
    return layerOf(std::move(planes), hasCoverage);
}

/// As newLayer(), with the same set of planes as `model`.
inline Layer layerLike(const Layer& model, Size size, Range rows)
{
    return newLayer(size, rows, model.colors.size(), !model.coverage.empty());
}

} // namespace cv::epgif
