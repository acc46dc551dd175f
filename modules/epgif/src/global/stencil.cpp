// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "global/stencil.hpp"

#include "core/errors.hpp"
#include "core/simd.hpp"

#include <algorithm>

namespace cv::epgif {
namespace {

/// The part of a link that row y uses, towards later pixels or `back` towards earlier ones. Only the columns
/// from `begin` to before `end` have that neighbour.
struct RowLink
{
    RowLink(const NeighbourLink& link, int y, bool back) : step(back ? -link.offset : link.offset)
    {
        const Rect area = linkedArea(link.weight.size(), step);
        if (y < area.y || y >= area.br().y)
            return;
        begin = area.x;
        end = area.br().x;
        weights = back ? link.weight[y + step.y] : link.weight[y];
        shift = back ? step.x : 0;
    }

    float weight(int x) const
    {
        EPGIF_ASSERT(x >= begin && x < end);
        return weights[x + shift];
    }

    Point step;
    int begin = 0, end = 0, shift = 0;
    const float* weights = nullptr;
};

} // namespace

Stencil::Stencil(const SmoothingSystem& system) : system_(system), reciprocalPivots_(system.fidelity.size())
{
    // The sum of each pixel's weights towards later pixels.
    Mat1d onward(system.fidelity.size(), 0.0);
    for (const NeighbourLink& link : system.links)
        if (const Rect area = linkedArea(onward.size(), link.offset); !area.empty())
            add(onward(area), link.weight(area), onward(area), noArray(), CV_64F);
    for (int y = 0; y < onward.rows; ++y)
    {
        std::vector<RowLink> links;
        links.reserve(system.links.size());
        for (const NeighbourLink& link : system.links)
            links.emplace_back(link, y, true);
        for (int x = 0; x < onward.cols; ++x)
        {
            const double least = system.fidelity(y, x) + onward(y, x);
            double pivot = least;
            for (const RowLink& link : links)
                if (x >= link.begin && x < link.end)
                {
                    const Point earlier = Point(x, y) + link.step;
                    // The dropped fill-in is subtracted from the pivot, so that M keeps A's row sums.
                    pivot += link.weight(x) * (1 - reciprocalPivots_(earlier) * onward(earlier));
                }
            reciprocalPivots_(y, x) = static_cast<float>(1 / std::max(pivot, least));
        }
    }
}

void Stencil::multiply(const Mat& in, Mat& out) const
{
    // Upwards, because a row also adds to the later rows that it is linked to, which must be set by then.
    for (int y = in.rows - 1; y >= 0; --y)
    {
        const auto* centre = in.ptr<float>(y);
        auto* result = out.ptr<float>(y);
        const float* fidelity = system_.fidelity[y];
        for (int x = 0, cols = in.cols; x < cols; ++x)
            store(result + x * kLanes, Floats::all(fidelity[x]) * load(centre + x * kLanes));
        for (const NeighbourLink& each : system_.links)
        {
            const RowLink link(each, y, false);
            if (link.begin == link.end)
                continue;
            const auto* other = in.ptr<float>(y + link.step.y);
            auto* otherResult = out.ptr<float>(y + link.step.y);
            for (int x = link.begin; x < link.end; ++x)
            {
                // Differences first: weights reach thousands, and would cancel in single precision.
                const int here = x * kLanes, there = (x + link.step.x) * kLanes;
                const Floats flow = Floats::all(link.weight(x)) * (load(centre + here) - load(other + there));
                store(result + here, load(result + here) + flow);
                store(otherResult + there, load(otherResult + there) - flow);
            }
        }
    }
}

/// Forward: out = (in + L out) / P. Backward: out += L' out / P.
void Stencil::sweepRow(int y, bool forward, const Mat& in, Mat& out, float* gathered) const
{
    const int cols = in.cols;
    if (forward)
        std::copy_n(in.ptr<float>(y), cols * kLanes, gathered);
    else
        std::fill_n(gathered, cols * kLanes, 0.f);
    std::vector<RowLink> alongRow;
    for (const NeighbourLink& each : system_.links)
    {
        const RowLink link(each, y, forward);
        if (link.step.y == 0)
            alongRow.push_back(link);
        else if (link.begin < link.end)
        {
            const auto* other = out.ptr<float>(y + link.step.y);
            for (int x = link.begin; x < link.end; ++x)
                store(gathered + x * kLanes,
                      load(gathered + x * kLanes) +
                          Floats::all(link.weight(x)) * load(other + (x + link.step.x) * kLanes));
        }
    }
    auto* row = out.ptr<float>(y);
    const float* reciprocals = reciprocalPivots_[y];
    // The previous pixel is kept in a register: storing and reloading it would be the sweep's bottleneck.
    const auto adjacent = std::find_if(alongRow.begin(), alongRow.end(),
                                       [](const RowLink& link) { return std::abs(link.step.x) == 1; });
    const float* adjacentWeights = adjacent == alongRow.end() ? nullptr : adjacent->weights;
    if (adjacentWeights)
        alongRow.erase(adjacent);
    Floats previous = Floats::all(0);
    for (int i = 0; i < cols; ++i)
    {
        const int x = forward ? i : cols - 1 - i;
        Floats sum = load(gathered + x * kLanes);
        for (const RowLink& link : alongRow)
            if (x >= link.begin && x < link.end)
                sum = sum + Floats::all(link.weight(x)) * load(row + (x + link.step.x) * kLanes);
        sum = sum * Floats::all(reciprocals[x]);
        if (!forward)
            sum = sum + load(row + x * kLanes);
        const float coupling =
            adjacentWeights && i > 0 ? adjacentWeights[forward ? x - 1 : x] * reciprocals[x] : 0;
        previous = sum + Floats::all(coupling) * previous;
        store(row + x * kLanes, previous);
    }
}

void Stencil::precondition(const Mat& in, Mat& out) const
{
    std::vector<float> gathered(static_cast<size_t>(in.cols) * kLanes);
    for (int y = 0; y < in.rows; ++y)
        sweepRow(y, true, in, out, gathered.data());
    for (int y = in.rows - 1; y >= 0; --y)
        sweepRow(y, false, in, out, gathered.data());
}

} // namespace cv::epgif
