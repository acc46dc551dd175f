// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "global/folded_system.hpp"

#include "core/pages.hpp"
#include "core/parallel.hpp"

#include <algorithm>

namespace cv::epgif::global {
namespace {

constexpr int kPageFloats = 1024;   ///< The floats in a page of 4 kB.
constexpr int kStaggerFloats = 112; ///< Seven cache lines. See fieldStride().

} // namespace

FoldedSystem::FoldedSystem(SmoothingSystem system, Size size) : size_(size)
{
    std::vector<NeighbourLink>& links = system.links;
    const Point right(1, 0);
    if (links.empty() || links[0].offset != right)
        links.insert(links.begin(), {right, {}});

    // A neighbour must lie no further than the next lane. The columns of padding on both sides of the image
    // have no weights, which the first and the last lane need when they look beyond their vector.
    const int lanes = kernels_.lanes;
    int length = divUp(size_.width + 2, lanes);
    for (const NeighbourLink& link : links)
    {
        length = std::max(length, std::abs(link.offset.x) + 1);
        reach_ = std::max(reach_, link.offset.y + 2);
    }
    planes_.length = length;
    const auto offsetOf = [&](int x, Point step) {
        return (step.y * length + step.x) * lanes + (x + step.x >= length) - (x + step.x < 0);
    };
    for (int x = 0; x < length; ++x)
        for (const NeighbourLink& link : links)
        {
            later_.push_back(offsetOf(x, link.offset));
            earlier_.push_back(offsetOf(x, -link.offset));
        }

    const int count = static_cast<int>(links.size());
    storage_ = allocate(count + 1 + !system.fidelity.empty());
    const auto fold = [&](Mat1f& plane, const Rect& area, float* folded) {
        checkpoint();
        forEachPixel(area, [&](ptrdiff_t at, Point pixel) { folded[at] = plane(pixel); });
        plane.release();
        return folded;
    };
    for (int k = 0; k < count; ++k)
        weights_.push_back(
            fold(links[k].weight, linkedArea(links[k].weight.size(), links[k].offset), field(storage_, k)));
    planes_ = {length,          count,   weights_.data(),       later_.data(),
               earlier_.data(), nullptr, field(storage_, count)};
    if (!system.fidelity.empty())
    {
        float* const fidelity = field(storage_, count + 1);
        std::fill_n(fidelity, fieldStride(), 1.f); // The padding's pivots must not be 0.
        planes_.fidelity = fold(system.fidelity, Rect({}, size), fidelity);
    }
    Mat scratchStorage = allocate(1);
    float* const scratch = field(scratchStorage, 0);
    for (int row = rows().start; row < rows().end; ++row)
    {
        checkpoint();
        kernels_.factor(planes_, startOf(row), scratch);
    }
}

/// Each field starts at another offset within a page. Otherwise they would all compete for the same cache
/// sets.
ptrdiff_t FoldedSystem::fieldStride() const
{
    return static_cast<ptrdiff_t>(alignSize(startOf(rows().end + reach_), kPageFloats)) + kStaggerFloats;
}

Mat FoldedSystem::allocate(int count) const
{
    return newPlane({kPageFloats, static_cast<int>(count * fieldStride() / kPageFloats) + 1});
}

float* FoldedSystem::field(Mat& storage, int index) const
{
    float* const first = storage.ptr<float>() + index * fieldStride();
    std::fill_n(first, fieldStride(), 0.f);
    return first;
}

} // namespace cv::epgif::global
