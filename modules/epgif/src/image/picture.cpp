#include "image/picture.hpp"

#include "image/arrays.hpp"
#include "image/channels.hpp"

#include "opencv2/epgif/global.hpp"

#include <opencv2/imgproc.hpp>

#include <cstring>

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

Mat extendedOverHidden(const Mat& color, const Mat1b& visible)
{
    constexpr int kEuclidean = 2; // DIST_L2, which OpenCV 5 declares in another module.
    Mat distances;
    Mat1i nearest;
    distanceTransform(visible == 0, distances, nearest, kEuclidean, DIST_MASK_5, DIST_LABEL_PIXEL);
    std::vector<const uchar*> pixelOf(countNonZero(visible) + 1);
    for (int y = 0; y < color.rows; ++y)
        for (int x = 0; x < color.cols; ++x)
            if (visible(y, x))
                pixelOf[nearest(y, x)] = color.ptr(y, x);
    // Label 0 is left beyond the distance that the transform can count to.
    pixelOf[0] = pixelOf[1];
    Mat extended(color.size(), color.type());
    for (int y = 0; y < color.rows; ++y)
        for (int x = 0; x < color.cols; ++x)
            std::memcpy(extended.ptr(y, x), pixelOf[nearest(y, x)], color.elemSize());
    return extended;
}

Mat visiblePixels(const Mat& image)
{
    if (colorChannels(image) == image.channels())
        return {};
    const Mat alpha = channelOf(image, image.channels() - 1);
    Mat visible = withoutHalves(alpha) > 0;
    return countNonZero(visible) > 0 ? visible : visible.setTo(255);
}

Picture::Picture(const Mat& image, const Filter& filter, bool lumaOnly)
    : color(leadingChannels(image, colorChannels(image))), visible(visiblePixels(image))
{
    if (lumaOnly && color.channels() > 1)
    {
        // Floats have a nominal range of 1, but a declared range is in the image's own units.
        unit = declaresRange(filter) ? 1 : nominalRange(image.depth());
        color = lumaOf(floatsOf(color, exactDepth(image.depth()), 1 / unit), "src");
    }
    if (excludesAny(visible) && !dynamic_cast<const LocalLinearFilter*>(&filter))
        color = extendedOverHidden(color, visible);
}

} // namespace cv::epgif
