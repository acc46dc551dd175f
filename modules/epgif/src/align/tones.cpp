// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/tones.hpp"

#include "align/constants.hpp"
#include "core/planes.hpp"
#include "image/sampler.hpp"

#include <cfloat>

namespace cv::epgif::align {
namespace {

using Histogram = std::vector<int>;

/// A point of the piecewise linear tone curve: the lumas that have the same rank in the two proxies, and the
/// common tone that both map to.
struct Knot
{
    Vec2d luma;
    double tone;
};

/// Fills both histograms from the places that are visible in both proxies. Returns the number of places.
int countOverlap(const Mat1w& first, const Mat1w& second, const Motion& motion,
                 std::array<Histogram, 2>& counts)
{
    const int step = cvCeil(std::sqrt(static_cast<double>(first.total()) / kHistogramSamples));
    const Rect2d inside(0, 0, second.cols, second.rows);
    int total = 0;
    for (const Point at : Sampler().pixels(first.size(), {step, step}))
    {
        const Point2d to = moved(motion, Vec2d(at.x, at.y)) + Vec2d::all(0.5);
        if (!inside.contains(to))
            continue;
        const int code = first(at), other = second(static_cast<int>(to.y), static_cast<int>(to.x));
        if (code == LumaProxy::kHidden || other == LumaProxy::kHidden)
            continue;
        ++counts[0][code];
        ++counts[1][other];
        ++total;
    }
    return total;
}

/// Walks up both histograms, rank by rank. The tone rises about as fast as the slower of the two lumas, so it
/// stands still where either proxy is clipped.
std::vector<Knot> toneCurve(const LumaProxy& first, const LumaProxy& second, const Motion& motion)
{
    std::array<Histogram, 2> counts{Histogram(LumaProxy::kCodes), Histogram(LumaProxy::kCodes)};
    const int total = countOverlap(first.codes(), second.codes(), motion, counts);
    const double range = std::max(first.range(), second.range());
    std::vector<Knot> knots;
    if (!(range > 0 && range <= DBL_MAX))
        return knots;
    for (int rank = 0, knotRank = 0, a = 0, b = 0; rank < total;)
    {
        while (counts[0][a] == 0)
            ++a;
        while (counts[1][b] == 0)
            ++b;
        const int run = std::min(counts[0][a], counts[1][b]);
        counts[0][a] -= run;
        counts[1][b] -= run;
        rank += run;
        const Vec2d luma(first.lumaAt(a), second.lumaAt(b));
        if (knots.empty())
            knots.push_back({luma, 0});
        const Vec2d rise = (luma - knots.back().luma) / range;
        const double length = norm(rise);
        if (length > 0 &&
            (length >= kToneSegmentRange || rank - knotRank >= kToneSegmentPixels * total || rank == total))
        {
            knots.push_back({luma, knots.back().tone + rise[0] * rise[1] / length});
            knotRank = rank;
        }
    }
    return knots;
}

/// Applies the curve. `side` is 0 for the first proxy of the pair, and 1 for the second.
Mat1f toned(const LumaProxy& proxy, const std::vector<Knot>& knots, int side)
{
    Mat1f tones(proxy.codes().size(), 0.f);
    if (knots.empty() || knots.back().tone <= 0)
        return tones;
    std::vector<float> table(LumaProxy::kCodes, 1.f);
    int code = LumaProxy::kHidden + 1;
    for (size_t i = 0; i < knots.size(); ++i)
    {
        const Knot &low = knots[i > 0 ? i - 1 : 0], &high = knots[i];
        const double width = high.luma[side] - low.luma[side];
        for (; code < LumaProxy::kCodes && proxy.lumaAt(code) <= high.luma[side]; ++code)
        {
            const double along = width > 0 ? (proxy.lumaAt(code) - low.luma[side]) / width : 0;
            table[code] = static_cast<float>((low.tone + along * (high.tone - low.tone)) / knots.back().tone);
        }
    }
    mapPlane(
        tones, [values = table.data()](ushort at) { return values[at]; }, proxy.codes());
    return tones;
}

} // namespace

std::array<Mat1f, 2> inCommonTones(const LumaProxy& first, const LumaProxy& second, const Motion& motion)
{
    const std::vector<Knot> knots = toneCurve(first, second, motion);
    return {toned(first, knots, 0), toned(second, knots, 1)};
}

} // namespace cv::epgif::align
