// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// refineMatte() and estimateForeground(): from a rough or small mask to an alpha matte and a cut-out.
//
// A mask's edge may be some pixels off, and is harder or blurrier than the true one. The steps are:
//
// 1. mask.cpp reads the mask as alpha from 0 to 1.
// 2. reach.cpp estimates how far its edge is off, the reach. Only the mask's means over cells of twice the
//    reach are then believed (alpha.cpp).
// 3. coarse_to_fine.cpp alternates back-projection and the steep filter down the photo's pyramid; see
//    refine/photo.hpp. recipes.cpp adapts the steps to the kind of mask, and to a grey or compressed photo.
// 4. That moves the edge, but also hardens it. So confine.cpp undoes changes far from the edge, and unmix.cpp
//    restores the softness from the colours on either side. A mask of true coverage needs neither.
//
// Rejected: leaving the matte's own holes open near the edge. It lowered the error of the gradient on binary
// masks, but opened the teeth in a portrait. foreground.hpp has the method of estimateForeground(), and
// constants.hpp every fitted number.

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"
#include "refine/matte/alpha.hpp"
#include "refine/matte/foreground.hpp"
#include "refine/matte/mask.hpp"

#include "opencv2/epgif/refine.hpp"

namespace cv::epgif {
namespace {

Mat1f refinedMatte(refine::PhotoPyramid& photo, const refine::Mask& mask, int kind, double reach)
{
    const Size size = photo.size(), given = mask.pixels().size();
    // True coverage for every pixel is the matte already.
    if (kind == MASK_COVERAGE && reach <= 0.5 && given.width >= size.width && given.height >= size.height)
        return mask.alphaOver(size, size).values;
    return matteOf(photo, mask.alphaOver(size, photo.grid(1).size), kind, reach);
}

} // namespace

void refineMatte(InputArray photo, InputArray mask, OutputArray alpha, int kind, double reach, int dDepth)
{
    guardMemory([&] {
        if (kind < MASK_AUTO || kind > MASK_COVERAGE)
            EPGIF_REFUSE("kind is %d; it must be a MaskKind, from MASK_AUTO (0) to MASK_COVERAGE (3)", kind);
        if (!(reach >= 0 && reach <= kMaxSide))
            EPGIF_REFUSE("reach is %g; it must be from 0 to %d pixels", reach, kMaxSide);
        refine::PhotoPyramid pyramid(refine::visibleColorsOf(acceptImage(photo, "photo")));
        const refine::Mask given(mask, "mask", kind == MASK_AUTO || kind == MASK_BINARY);
        const int depth = resultType(given.pixels(), dDepth);
        requireRoom(alpha, pyramid.size(), depth);
        if (kind == MASK_AUTO)
            kind = given.hasTwoValues() ? MASK_BINARY : MASK_PROBABILITY;
        deliver(refine::matteAt(refinedMatte(pyramid, given, kind, reach), depth), alpha);
    });
}

void estimateForeground(InputArray photo, InputArray alpha, OutputArray foreground)
{
    guardMemory([&] {
        const Mat image = acceptImage(photo, "photo"), colors = refine::visibleColorsOf(image);
        const refine::Mask matte(alpha, "alpha", false);
        requireSameSize(matte.pixels(), "alpha", image, "photo");
        requireRoom(foreground, image.size(), image.type());
        const Mat1f opacity = matte.alphaOver(image.size(), image.size()).values;
        const refine::ForegroundSolver solver(opacity);

        // The solver works from 0 to 1, so no colour leaves the range of the photo's values.
        const auto [least, greatest] = extentOfFinite(colors);
        const double range = greatest > least ? greatest - least : 1;
        Mat result = image.clone(), channel(image.size(), image.depth());
        for (int c = 0; c < colors.channels(); ++c)
        {
            Mat values = floatsOf(channelOf(colors, c), exactDepth(image.depth()));
            values -= least;
            solver.solve(floatsOf(values, CV_32F, 1 / range)).convertTo(values, values.depth(), range, least);
            storeSaturated(values, channel);
            putChannel(channel, c, result);
        }
        image.copyTo(result, opacity == 1);
        deliver(result, foreground);
    });
}

} // namespace cv::epgif
