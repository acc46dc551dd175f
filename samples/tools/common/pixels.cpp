#include "common/pixels.hpp"

#include "image/alpha.hpp"
#include "image/depths.hpp"

#include <opencv2/imgproc.hpp>

namespace sample {

double whiteLevel(int depth)
{
    return cv::epgif::opaqueLevel(depth);
}

cv::Mat rescaled(const cv::Mat& image, int depth)
{
    if (depth == image.depth())
        return image;
    cv::Mat result;
    image.convertTo(result, depth, whiteLevel(depth) / whiteLevel(image.depth()));
    return result;
}

cv::Mat colorOf(const cv::Mat& image)
{
    if (!cv::epgif::hasAlpha(image))
        return image;
    std::vector<cv::Mat> planes;
    cv::split(image, planes);
    cv::Mat color;
    cv::merge(planes.data(), planes.size() - 1, color);
    return color;
}

cv::Mat alphaOf(const cv::Mat& image)
{
    cv::Mat alpha;
    if (cv::epgif::hasAlpha(image))
        cv::extractChannel(image, alpha, image.channels() - 1);
    return alpha;
}

cv::Mat hiddenPixels(const cv::Mat& image)
{
    const cv::Mat alpha = alphaOf(image);
    if (alpha.empty())
        return {};
    const cv::Mat hidden = ~cv::epgif::visibleUnder(alpha);
    return cv::countNonZero(hidden) > 0 ? hidden : cv::Mat();
}

cv::Mat validPixels(const cv::Mat& image, std::optional<double> missing)
{
    cv::Mat absent = hiddenPixels(image), marked;
    if (missing)
    {
        cv::inRange(colorOf(image), cv::Scalar::all(*missing), cv::Scalar::all(*missing), marked);
        absent = absent.empty() ? marked : absent | marked;
    }
    return absent.empty() ? absent : ~absent;
}

cv::Mat visibleColorOf(const cv::Mat& image)
{
    const cv::Mat hidden = hiddenPixels(image);
    return hidden.empty() ? colorOf(image) : colorOf(image).setTo(0, hidden);
}

cv::Mat withAlphaOf(const cv::Mat& color, const cv::Mat& original)
{
    if (color.channels() == original.channels())
        return color;
    cv::Mat joined;
    cv::merge(std::vector<cv::Mat>{color, alphaOf(original)}, joined);
    return joined;
}

cv::Mat grayToBgr(const cv::Mat& image)
{
    const cv::Mat gray = colorOf(image);
    cv::Mat bgr;
    cv::merge(std::vector{gray, gray, image}, bgr);
    return bgr;
}

cv::Mat displayable(const cv::Mat& image)
{
    cv::Mat bytes = rescaled(visibleColorOf(image), CV_8U).clone();
    if (bytes.channels() == 1)
        cv::cvtColor(bytes, bytes, cv::COLOR_GRAY2BGR);
    return bytes;
}

cv::Mat upright(const cv::Mat& image, int orientation)
{
    if (orientation <= 1 || orientation > 8 || image.empty())
        return image;
    cv::Mat turned;
    if (orientation > 4)
    {
        // cv::transpose takes only some pixel sizes.
        std::vector<cv::Mat> planes;
        cv::split(image, planes);
        for (cv::Mat& plane : planes)
            plane = plane.t();
        cv::merge(planes, turned);
    }
    // For orientations 2, 3 and 4, and after the transposition for 6, 7 and 8.
    const int flipCodes[] = {1, -1, 0};
    if (orientation != 5)
        cv::flip(orientation > 4 ? turned : image, turned, flipCodes[(orientation - 2) % 4]);
    return turned;
}

cv::Mat asStored(const cv::Mat& image, int orientation)
{
    // Only 6 and 8, the quarter turns, are not their own inverses.
    return upright(image, orientation == 6 || orientation == 8 ? 14 - orientation : orientation);
}

} // namespace sample
