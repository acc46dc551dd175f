#include "refine/depth/nearest.hpp"

#include "core/planes.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

using streaming::Colors;
using streaming::kColors;

/// Costs are whole numbers, so that like paths tie exactly. A step's cost saturates at a byte.
constexpr float kCostUnits = 256;
/// Beside a change of 1 in luma: the cost of a pixel's length, and of the same change in chroma.
constexpr float kStepCost = 0.004f, kChromaCost = 2.3f;
/// Above any path that a sweep finds: 255 for each of twice the longest side.
constexpr int kUnreached = 1 << 30;

/// The best path to each pixel so far: its cost, and the label that it starts from.
struct Paths
{
    Mat1i costs, labels;
};

/// The steps into a pixel. Their costs are indexed by the lower row and the lesser column of the two ends.
enum StepFrom
{
    kUpperLeft,
    kAbove,
    kUpperRight,
    kLeft
};
using Steps = std::array<Mat1b, 4>;

Steps costsOfSteps(const Colors& colors)
{
    const Size size = colors.size();
    Steps steps;
    for (Mat1b& plane : steps)
        plane.create(size);
    forEachBand(size.height, 32, [&](Range band) {
        Mat1f pixels(2 * kColors, size.width + streaming::kRowSlack);
        Mat1f costs = Mat1f::zeros(1, size.width);
        std::vector<float> scratch;
        const auto color = [&](Point pixel, int c) { return pixels[pixel.y % 2 * kColors + c] + pixel.x; };
        const auto find = [&](Point from, Point to, StepFrom kind) {
            const float length = kStepCost * static_cast<float>(norm(to - from));
            const auto cost = [=](float y0, float u0, float v0, float y1, float u1, float v1) {
                return length + std::abs(y1 - y0) + kChromaCost * (std::abs(u1 - u0) + std::abs(v1 - v0));
            };
            mapRow(size.width - (from.x != to.x), costs[0], cost, color(from, 0), color(from, 1),
                   color(from, 2), color(to, 0), color(to, 1), color(to, 2));
            costs.convertTo(steps[kind].row(to.y), CV_8U, kCostUnits);
        };
        for (int y = std::max(band.start - 1, 0); y < band.end; ++y)
        {
            colors.read(Rect(0, y, size.width, 1), {color({0, y}, 0), color({0, y}, 1), color({0, y}, 2)},
                        pixels.cols, scratch);
            if (y >= band.start)
                find({0, y}, {1, y}, kLeft);
            if (y < std::max(band.start, 1))
                continue;
            find({0, y - 1}, {1, y}, kUpperLeft);
            find({0, y - 1}, {0, y}, kAbove);
            find({1, y - 1}, {0, y}, kUpperRight);
        }
    });
    return steps;
}

/// `offered` where the mask is all ones. A branch here would be mispredicted half the time.
int chosen(int mask, int offered, int held)
{
    return held ^ ((offered ^ held) & mask);
}

/// Extends the paths into row y from above and from the left, or for a Sign of -1 from below and the right.
/// The second sweep wins ties: a point at a cell's centre lies half a pixel past the true one.
template <int Sign>
void extendInto(Paths& paths, const Steps& steps, int y)
{
    constexpr int kTieBreak = Sign < 0;
    const int width = paths.costs.cols, from = y - Sign;
    int *const cost = paths.costs[y], *const label = paths.labels[y];
    for (int kind = kUpperLeft; kind <= kUpperRight && from >= 0 && from < paths.costs.rows; ++kind)
    {
        const int shift = (kind - kAbove) * Sign, first = std::max(-shift, 0),
                  end = width - std::max(shift, 0);
        const uchar* step = steps[kind][std::max(from, y)];
        const int *theirCost = paths.costs[from], *theirLabel = paths.labels[from];
        for (int x = first; x < end; ++x)
        {
            const int offer = theirCost[x + shift] + step[x - first], better = -(offer < cost[x] + kTieBreak);
            label[x] = chosen(better, theirLabel[x + shift], label[x]);
            cost[x] = chosen(better, offer, cost[x]);
        }
    }
    const uchar* step = steps[kLeft][y];
    const int first = Sign > 0 ? 0 : width - 1;
    for (int x = first + Sign, lastCost = cost[first], lastLabel = label[first]; x >= 0 && x < width;
         x += Sign)
    {
        const int offer = lastCost + step[x - (Sign > 0)];
        label[x] = lastLabel = chosen(-(offer < cost[x] + kTieBreak), lastLabel, label[x]);
        cost[x] = lastCost = std::min(offer, cost[x]);
    }
}

} // namespace

void spreadLabels(const Colors& colors, Mat1i& labels)
{
    const Steps steps = costsOfSteps(colors);
    Paths paths{Mat1i(labels.size()), labels};
    // One sweep each way finds all but winding paths.
    for (int y = 0; y < labels.rows; ++y)
    {
        std::transform(labels[y], labels[y] + labels.cols, paths.costs[y],
                       [](int label) { return label == kNoLabel ? kUnreached : 0; });
        extendInto<1>(paths, steps, y);
    }
    for (int y = labels.rows - 1; y >= 0; --y)
        extendInto<-1>(paths, steps, y);
}

} // namespace cv::epgif::refine
