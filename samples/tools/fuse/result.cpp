#include "fuse/result.hpp"

#include "common/pixels.hpp"
#include "common/tones.hpp"
#include "images/color.hpp"
#include "images/formats.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

cv::Mat withShadowsLifted(const cv::Mat& fused, double shadows, bool linear, bool wraps)
{
    const auto lifted = [&](const cv::Mat& image) {
        // The detail layer reaches well under a quarter of the height.
        const int margin = wraps ? image.rows / 4 : 0;
        cv::Mat ring = image, result;
        if (wraps)
            cv::copyMakeBorder(image, ring, 0, 0, margin, margin, cv::BORDER_WRAP);
        cv::epgif::enhancePhoto(ring, result, 0, shadows);
        return result.colRange(margin, margin + image.cols);
    };
    return linear ? asDisplayed(fused, {0, 1, true}, lifted) : lifted(fused);
}

void setBits(Page& page, int bits, const Output& output)
{
    const bool floatsOnly = formatWithExtension(output.extension)->holds(kFloatsOnly);
    page.isHalf = floatsOnly && bits < 32;
    page.tiff.uint32Scale = 0;
    if (floatsOnly || bits == 32)
        return;
    if (bits == 8 && isLinear(page)) // The shadows would have too few levels.
        convertColor(page, Transfer::Encoded);
    page.pixels = rescaled(page.pixels, bits == 8 ? CV_8U : CV_16U);
}

} // namespace sample
