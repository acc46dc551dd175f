// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

#include "opencv2/epgif/guided.hpp"

namespace cv::epgif {
namespace {

/// WAGIF weights each window by how well its line fits, which keeps the guide's texture out of flat surfaces
/// beside a depth edge. Guides, masks and depth come in any units, so the ranges are taken from the data.
Ptr<LocalLinearFilter> defaultUpsampler(InputArray guide, InputArray src, InputArray valid)
{
    const Mat image = acceptImage(src, "src"), photo = acceptImage(guide, "guide");
    const bool color = photo.channels() > 2;
    // Colour tells an edge from texture better than luma does, so it can take a smaller lambda.
    const Ptr<WAGIF> filter = createWAGIF(1, color ? 3e-5 : 1e-3, 2e-4);
    filter->setGuideMode(color ? GUIDE_COLOR : GUIDE_GRAY);
    filter->setGuideRange(spanOfGuide(photo));
    filter->setSourceRange(spanOf(image, Signal(image, 1, acceptMask(valid, "valid", image, "src")).valid));
    return filter;
}

} // namespace

void guidedUpsample(InputArray guide, InputArray src, OutputArray dst, InputArray valid,
                    const Ptr<LocalLinearFilter>& filter, int dDepth)
{
    guardMemory([&] {
        (filter ? filter : defaultUpsampler(guide, src, valid))->upsample(guide, src, dst, valid, dDepth);
    });
}

} // namespace cv::epgif
