// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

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

Mat1f refinedMatte(refine::Pyramid& photo, const refine::Mask& mask, int kind, double reach)
{
    const Size size = photo.size(), given = mask.pixels().size();
    // True shares for every pixel are the matte already.
    if (kind == MASK_COVERAGE && reach <= 0.5 && given.width >= size.width && given.height >= size.height)
        return mask.sharesOver(size, size).values;
    return matteOf(photo, mask.sharesOver(size, photo.grid(1).size), kind, reach);
}

} // namespace

void refineMatte(InputArray photo, InputArray mask, OutputArray alpha, int kind, double reach, int dDepth)
{
    guardMemory([&] {
        if (kind < MASK_AUTO || kind > MASK_COVERAGE)
            EPGIF_REFUSE("kind is %d; it must be a MaskKind, from MASK_AUTO (0) to MASK_COVERAGE (3)", kind);
        if (!(reach >= 0 && reach <= kMaxSide))
            EPGIF_REFUSE("reach is %g; it must be from 0 to %d pixels", reach, kMaxSide);
        refine::Pyramid pyramid(refine::visibleColorsOf(acceptImage(photo, "photo")));
        const refine::Mask shares(mask, "mask", kind == MASK_AUTO || kind == MASK_BINARY);
        const int depth = resultType(shares.pixels(), dDepth);
        requireRoom(alpha, pyramid.size(), depth);
        if (kind == MASK_AUTO)
            kind = shares.hasTwoValues() ? MASK_BINARY : MASK_PROBABILITY;
        deliver(refine::matteAt(refinedMatte(pyramid, shares, kind, reach), depth), alpha);
    });
}

void estimateForeground(InputArray photo, InputArray alpha, OutputArray foreground)
{
    guardMemory([&] {
        const Mat image = acceptImage(photo, "photo"), colors = refine::visibleColorsOf(image);
        const refine::Mask matte(alpha, "alpha", false);
        requireSameSize(matte.pixels(), "alpha", image, "photo");
        requireRoom(foreground, image.size(), image.type());
        const Mat1f shares = matte.sharesOver(image.size(), image.size()).values;
        const refine::ForegroundSolver solver(shares);

        // No colour leaves the range of the photo's own.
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
        image.copyTo(result, shares == 1);
        deliver(result, foreground);
    });
}

} // namespace cv::epgif
