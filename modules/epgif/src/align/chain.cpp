// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/chain.hpp"

#include "align/pair.hpp"
#include "align/rounding.hpp"

#include <algorithm>
#include <numeric>

namespace cv::epgif::align {
namespace {

/// A frame is tried against so many of the placed frames that are nearest in exposure.
constexpr int kTries = 3;

/// Places a view by way of an anchor, which has its place already.
std::optional<Placement> placeBy(const View& view, const View& anchor, const Placement& known, Size size)
{
    if (!(view < anchor) && !(anchor < view))
        return known;
    std::optional<Link> link = linkViews(view, anchor);
    if (!link)
        return std::nullopt;
    // The model is chosen for the whole way to the reference, which may be simpler than either part.
    const Motion toFrame = view.toFrame();
    for (Match& match : link->matches)
        match = match.through(toFrame, known.motion * toFrame);
    const Motion motion = fitMotion(link->matches, known.motion * seenThrough(toFrame, link->motion), size);
    return Placement{motion, nearnessOf(link->matches, motion), known.links + 1};
}

} // namespace

Alignment alignViews(const std::vector<View>& views, Size frameSize)
{
    const int count = static_cast<int>(views.size()), middle = count / 2;
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return views[a] < views[b]; });

    std::vector<Placement> placements(count);
    std::vector<bool> aligned(count);
    aligned[order[middle]] = true;
    for (const int outwards : {-1, 1})
        for (int rank = middle + outwards; rank >= 0 && rank < count; rank += outwards)
        {
            const int index = order[rank];
            int tries = 0;
            // Past the reference, the other side may have been placed too.
            for (int inner = rank - outwards; inner >= 0 && inner < count && !aligned[index];
                 inner -= outwards)
            {
                const int anchor = order[inner];
                if (!aligned[anchor] || ++tries > kTries)
                    continue;
                const auto placement = placeBy(views[index], views[anchor], placements[anchor], frameSize);
                aligned[index] = placement.has_value();
                placements[index] = placement.value_or(Placement());
            }
        }
    return {order[middle], aligned, roundedMotions(placements)};
}

} // namespace cv::epgif::align
