// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/chain.hpp"

#include "align/constants.hpp"
#include "align/pair.hpp"
#include "align/rounding.hpp"

#include <algorithm>
#include <numeric>

namespace cv::epgif::align {
namespace {

/// Finds a frame's motion to the reference by way of an anchor, whose own motion is `known`.
std::optional<Placement> placeBy(const LumaProxy& proxy, const LumaProxy& anchor, const Placement& known,
                                 Size size)
{
    // Identical proxies need no search.
    if (!(proxy < anchor) && !(anchor < proxy))
        return known;
    std::optional<PairMotion> pair = alignPair(proxy, anchor);
    if (!pair)
        return std::nullopt;
    // The model is fitted again, in the frame's pixels and for the whole way to the reference. That motion
    // may be simpler than either of its parts.
    const Motion toFrame = proxy.toFrame();
    for (Match& match : pair->matches)
        match = match.inCoordinates(toFrame, known.motion * toFrame);
    const Motion motion = fitMotion(pair->matches, known.motion * inCoordinates(toFrame, pair->motion), size);
    return Placement{motion, roundingErrorsOf(pair->matches, motion), known.chainLength + 1};
}

} // namespace

Alignment alignProxies(const std::vector<LumaProxy>& proxies, Size frameSize, int reference)
{
    const int count = static_cast<int>(proxies.size());
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return proxies[a] < proxies[b]; });
    const int start =
        reference < 0 ? count / 2
                      : static_cast<int>(std::find(order.begin(), order.end(), reference) - order.begin());

    std::vector<Placement> placements(count);
    std::vector<bool> aligned(count);
    aligned[order[start]] = true;
    for (const int outwards : {-1, 1})
        for (int rank = start + outwards; rank >= 0 && rank < count; rank += outwards)
        {
            const int index = order[rank];
            int tries = 0;
            // Anchors are tried from the nearest inwards, and on past the reference if that side is aligned.
            for (int inner = rank - outwards; inner >= 0 && inner < count && !aligned[index];
                 inner -= outwards)
            {
                const int anchor = order[inner];
                if (!aligned[anchor] || ++tries > kMostAnchors)
                    continue;
                const auto placement =
                    placeBy(proxies[index], proxies[anchor], placements[anchor], frameSize);
                aligned[index] = placement.has_value();
                placements[index] = placement.value_or(Placement());
            }
        }
    return {order[start], aligned, roundedMotions(placements)};
}

} // namespace cv::epgif::align
