// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "enhance/picture.hpp"

#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/nearest.hpp"
#include "image/span.hpp"

#include "opencv2/epgif/global.hpp"

namespace cv::epgif {
namespace {

/// Whether the filter has been told the units of its images, rather than taking them from their type.
bool declaresRange(const Filter& filter)
{
    if (const auto* guided = dynamic_cast<const LocalLinearFilter*>(&filter))
        return guided->getGuideRange() > 0 || guided->getSourceRange() > 0;
    const auto* rog = dynamic_cast<const ROG*>(&filter);
    return rog && rog->getGuideRange() > 0;
}

} // namespace

Picture::Picture(const Mat& image, const Filter& filter, bool lumaOnly)
    : color(leadingChannels(image, colorChannels(image))), visible(visiblePixels(image))
{
    if (lumaOnly && color.channels() > 1)
    {
        // The luma is a float, whose nominal range is 1, so it is scaled to that. But if the filter has a
        // declared range, that is in the image's own units, and the luma must keep them.
        unit = declaresRange(filter) ? 1 : nominalRange(image.depth());
        if (unit != 1) // The filter will not see the image's own type.
            warnIfMisfit(Signal(color, unit, visible), "the image");
        color = lumaOf(floatsOf(color, exactDepth(image.depth()), 1 / unit), "src");
    }
    if (excludesAny(visible) && !dynamic_cast<const LocalLinearFilter*>(&filter))
        color = filledFromNearest(color, visible);
}

} // namespace cv::epgif
