// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "pyramid/pyramid.hpp"

namespace cv::epgif {
namespace {

/// When a frame is first reduced, a pixel counts by coverage * (coverage^6 + this).
constexpr float kPartialPixelFloor = 1e-3f;

/// Resamples a row whose ends are joined from `from` to `to` samples, linearly. A row of odd width is made
/// even before it is halved; otherwise the two samples at the seam would lie closer than the others, and over
/// many levels that adds up to a visible step.
void resampleRing(const float* ring, int from, float* out, int to)
{
    for (int x = 0; x < to; ++x)
    {
        const double at = static_cast<double>(x) * from / to;
        const auto left = static_cast<int>(at);
        out[x] = ring[left] + static_cast<float>(at - left) * (ring[(left + 1) % from] - ring[left]);
    }
}

float binomial(float a, float b, float c, float d, float e)
{
    return (a + e) + 4 * (b + d) + 6 * c;
}

} // namespace

void PyramidOps::reduceRow(const Strip& fine, int y, float* out) const
{
    EPGIF_ASSERT(y >= 0 && y < halved(fine.size()).height);
    int width = fine.held.cols;
    AutoBuffer<float> buffer(2 * width + 5);
    float* const row = buffer.data() + 2;
    const bool oddRing = wraps_ && width % 2;
    float* const sums = oddRing ? row + width + 3 : row;
    const auto at = [&](int dy) { return fine[borderInterpolate(2 * y + dy, fine.height, BORDER_REFLECT)]; };
    mapRow(
        width, sums, [](auto... taps) { return binomial(taps...); }, at(-2), at(-1), at(0), at(1), at(2));
    if (oddRing)
    {
        resampleRing(sums, width, row, width + 1);
        ++width;
    }
    for (const int x : {-2, -1, width, width + 1})
        row[x] = row[columnAt(x, width, BORDER_REFLECT)];
    for (ptrdiff_t x = 0; x < (width + 1) / 2; ++x)
        out[x] = binomial(row[2 * x - 2], row[2 * x - 1], row[2 * x], row[2 * x + 1], row[2 * x + 2]) / 256;
}

void PyramidOps::expandRow(const Strip& coarse, int y, int width, float* out) const
{
    const int count = coarse.held.cols;
    EPGIF_ASSERT(y >= 0 && y / 2 < coarse.height && count == (width + 1) / 2);
    AutoBuffer<float> buffer(3 * count + 2);
    float* const row = buffer.data() + 1;
    const auto at = [&](int dy) { return coarse[std::clamp(y / 2 + dy, 0, coarse.height - 1)]; };
    const auto onSample = [](float a, float b, float c) { return (a + c + 6 * b) / 8; };
    const auto between = [](float a, float b) { return (a + b) / 2; };
    if (y % 2)
        mapRow(count, row, between, at(0), at(1));
    else
        mapRow(count, row, onSample, at(-1), at(0), at(1));
    for (const int x : {-1, count})
        row[x] = row[columnAt(x, count, BORDER_REPLICATE)];
    float* const pairs = width % 2 ? row + count + 1 : out;
    for (ptrdiff_t x = 0; x < count; ++x)
    {
        pairs[2 * x] = onSample(row[x - 1], row[x], row[x + 1]);
        pairs[2 * x + 1] = between(row[x], row[x + 1]);
    }
    if (pairs != out && wraps_)
        resampleRing(pairs, width + 1, out, width);
    else if (pairs != out)
        std::copy_n(pairs, width, out);
}

void PyramidOps::reduceInto(const Layer& coarse, const Layer& fine, Range rows, bool fromFrame) const
{
    const auto reduceRows = [&](const Strip& from, const Strip& to) {
        for (int y = rows.start; y < rows.end; ++y)
            reduceRow(from, y, to[y]);
    };
    if (fine.coverage.empty())
    {
        for (size_t c = 0; c < fine.colors.size(); ++c)
            reduceRows(fine.colors[c], coarse.colors[c]);
        return;
    }
    reduceRows(fine.coverage, coarse.coverage);
    const auto frameWeight = [](float coverage) {
        const float cube = coverage * coverage * coverage;
        return coverage * (cube * cube + kPartialPixelFloor);
    };
    const Range below = rowsBelow(rows, fine.size().height);
    const Strip weights = fromFrame ? mapped(below, frameWeight, fine.coverage) : fine.coverage,
                total = fromFrame ? Strip(rows, coarse.size()) : coarse.coverage;
    if (fromFrame)
        reduceRows(weights, total);
    const auto mean = [](float sum, float weight) { return sum / (weight + FLT_MIN); };
    for (size_t c = 0; c < fine.colors.size(); ++c)
    {
        reduceRows(mapped(below, std::multiplies(), fine.colors[c], weights), coarse.colors[c]);
        mapRows(rows, coarse.colors[c], mean, coarse.colors[c], total);
    }
}

Layer PyramidOps::reducedInBands(Size fine, const LayerRows& rowsOf, bool fromFrame) const
{
    Layer coarse = layerLike(rowsOf({0, 1}), halved(fine), {0, halved(fine).height});
    forEachBand(coarse.size().height, kBandHeight, [&](Range rows) {
        reduceInto(coarse, rowsOf(rowsBelow(rows, fine.height)), rows, fromFrame);
    });
    return coarse;
}

Layer PyramidOps::reducedFrame(Size frame, const LayerRows& rowsOf) const
{
    return reducedInBands(frame, rowsOf, true);
}

Layer PyramidOps::reducedFrame(const Layer& fine, Range rows) const
{
    Layer coarse = layerLike(fine, halved(fine.size()), rows);
    reduceInto(coarse, fine, rows, true);
    return coarse;
}

Layer PyramidOps::reduced(Size fine, const LayerRows& rowsOf) const
{
    return reducedInBands(fine, rowsOf, false);
}

Layer PyramidOps::reduced(const Layer& whole) const
{
    return reduced(whole.size(), [&](Range) { return whole; });
}

Mat1f PyramidOps::reduced(const Mat1f& fine, int steps) const
{
    if (steps == 0)
        return fine;
    return reduced(reduced(Layer{{fine}}).colors[0].held, steps - 1);
}

std::vector<Layer> PyramidOps::gaussianPyramid(const Layer& first, int count) const
{
    std::vector<Layer> levels{first};
    while (static_cast<int>(levels.size()) < count)
        levels.push_back(reduced(levels.back()));
    const auto filled = [](float own, float coverage, float above) { return coverage > 0 ? own : above; };
    for (int i = count - 2; i >= 0 && !first.coverage.empty(); --i)
        forEachBand(levels[i].size().height, kBandHeight, [&](Range rows) {
            for (size_t c = 0; c < first.colors.size(); ++c)
            {
                const Strip& color = levels[i].colors[c];
                mapRows(rows, color, filled, color, levels[i].coverage,
                        expanded(levels[i + 1].colors[c], color.size(), rows));
            }
        });
    return levels;
}

void PyramidOps::fillHoles(const Layer& layer) const
{
    // Up to a single pixel, which is covered if any pixel of the layer is.
    gaussianPyramid(layer, std::ilogb(std::max(layer.size().width, layer.size().height)) + 2);
}

Strip PyramidOps::expanded(const Strip& coarse, Size fine, Range rows, int steps) const
{
    if (steps == 0)
        return coarse;
    const Strip above = expanded(coarse, halved(fine), rowsAbove(rows, fine.height), steps - 1);
    Strip out(rows, fine);
    for (int y = rows.start; y < rows.end; ++y)
        expandRow(above, y, fine.width, out[y]);
    return out;
}

Mat1f PyramidOps::expanded(const Mat1f& coarse, Size fine, int steps) const
{
    Mat1f out(fine);
    forEachBand(fine.height, kBandHeight, [&](Range rows) {
        expanded(Strip(coarse), fine, rows, steps).rows(rows).copyTo(out.rowRange(rows));
    });
    return out;
}

Mat PyramidOps::wrapPadded(const Mat& plane, int margin) const
{
    if (!wraps_)
        return plane.isSubmatrix() ? plane.clone() : plane;
    Mat ring;
    margin = std::min(margin, 2 * plane.cols);
    copyMakeBorder(plane, ring, 0, 0, margin, margin, BORDER_WRAP | BORDER_ISOLATED);
    return ring;
}

Mat PyramidOps::unpadded(const Mat& padded, int width)
{
    const int margin = (padded.cols - width) / 2;
    return padded.colRange(margin, margin + width);
}

} // namespace cv::epgif
