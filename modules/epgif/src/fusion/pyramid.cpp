// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/pyramid.hpp"

namespace cv::epgif::fusion {
namespace {

/// Spreads the samples of a ring evenly over another number of them. An odd ring is made even before it is
/// halved; otherwise two samples would lie closer at the seam, and over many levels that adds up to a step.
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

void Pyramid::reduceRow(const Strip& fine, int y, float* out) const
{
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

void Pyramid::expandRow(const Strip& coarse, int y, int width, float* out) const
{
    const int count = coarse.held.cols;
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

void Pyramid::reduceInto(const Layer& coarse, const Layer& fine, Range rows) const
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
    // Resampling beside transparent black darkens a frame's partly covered pixels, so they count for much
    // less.
    const auto trusted = [](float share) {
        const float cube = share * share * share;
        return share * (cube * cube + 1e-3f);
    };
    const Range below = rowsBelow(rows, fine.size().height);
    const Strip trust = fine.isFrame ? mapped(below, trusted, fine.coverage) : fine.coverage,
                total = fine.isFrame ? Strip(rows, coarse.size()) : coarse.coverage;
    if (fine.isFrame)
        reduceRows(trust, total);
    const auto mean = [](float sum, float weight) { return sum / (weight + FLT_MIN); };
    for (size_t c = 0; c < fine.colors.size(); ++c)
    {
        reduceRows(mapped(below, std::multiplies(), fine.colors[c], trust), coarse.colors[c]);
        mapRows(rows, coarse.colors[c], mean, coarse.colors[c], total);
    }
}

Layer Pyramid::reduced(const Layer& fine, Range rows) const
{
    Layer coarse = layerLike(fine, halved(fine.size()), rows);
    reduceInto(coarse, fine, rows);
    return coarse;
}

Layer Pyramid::reduced(Size fine, const LayerRows& rowsOf) const
{
    Layer coarse = layerLike(rowsOf({0, 1}), halved(fine), {0, halved(fine).height});
    forEachBand(coarse.size().height, kBandHeight,
                [&](Range rows) { reduceInto(coarse, rowsOf(rowsBelow(rows, fine.height)), rows); });
    return coarse;
}

Mat1f Pyramid::reduced(const Mat1f& fine, int steps) const
{
    if (steps == 0)
        return fine;
    return reduced(reduced(fine.size(), [&](Range) { return Layer{{fine}}; }).colors[0].held, steps - 1);
}

std::vector<Layer> Pyramid::levelsFrom(const Layer& first, int count) const
{
    std::vector<Layer> levels{first};
    while (static_cast<int>(levels.size()) < count)
        levels.push_back(reduced(levels.back().size(), [&](Range) { return levels.back(); }));
    const auto filled = [](float own, float share, float above) { return share > 0 ? own : above; };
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

void Pyramid::fill(const Layer& layer) const
{
    levelsFrom(layer, std::ilogb(std::max(layer.size().width, layer.size().height)) + 2);
}

Strip Pyramid::expanded(const Strip& coarse, Size fine, Range rows, int steps) const
{
    if (steps == 0)
        return coarse;
    const Strip above = expanded(coarse, halved(fine), rowsAbove(rows, fine.height), steps - 1);
    Strip out(rows, fine);
    for (int y = rows.start; y < rows.end; ++y)
        expandRow(above, y, fine.width, out[y]);
    return out;
}

Mat1f Pyramid::expanded(const Mat1f& coarse, Size fine, int steps) const
{
    Mat1f out(fine);
    forEachBand(fine.height, kBandHeight, [&](Range rows) {
        expanded(Strip(coarse), fine, rows, steps).rows(rows).copyTo(out.rowRange(rows));
    });
    return out;
}

Mat Pyramid::padded(const Mat& plane, int margin) const
{
    if (!wraps_)
        return plane.isSubmatrix() ? plane.clone() : plane;
    Mat ring;
    margin = std::min(margin, 2 * plane.cols);
    copyMakeBorder(plane, ring, 0, 0, margin, margin, BORDER_WRAP | BORDER_ISOLATED);
    return ring;
}

Mat Pyramid::cropped(const Mat& padded, int width)
{
    const int margin = (padded.cols - width) / 2;
    return padded.colRange(margin, margin + width);
}

} // namespace cv::epgif::fusion
