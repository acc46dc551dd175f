#include "fuse/align.hpp"

#include "common/pixels.hpp"

#include <opencv2/imgproc.hpp>
#include <opencv2/photo.hpp>

#include <algorithm>

namespace sample {
namespace {

cv::Mat fineStructure(const cv::Mat& view)
{
    cv::Mat values, fine, coarse;
    view.convertTo(values, CV_32F);
    cv::GaussianBlur(values, fine, {}, 1);
    cv::GaussianBlur(values, coarse, {}, 3);
    return fine - coarse;
}

} // namespace

cv::Mat alignmentView(const cv::Mat& frame)
{
    cv::Mat grey;
    cv::cvtColor(displayable(frame), grey, cv::COLOR_BGR2GRAY);
    cv::equalizeHist(grey, grey);
    return grey;
}

cv::Point shiftBetween(const cv::Mat& fixed, const cv::Mat& moving)
{
    // cv::AlignMTB goes astray on frames that are mostly black or white, and the more so the further it
    // searches. So it proposes a shift for each reach, and the fine structure decides among those and no
    // shift at all.
    const int deepest = std::clamp(std::ilogb(std::min(fixed.cols, fixed.rows)) - 3, 1, 8);
    const cv::Mat target = fineStructure(fixed), structure = fineStructure(moving);
    cv::Point best;
    double bestMatch = target.dot(structure);
    const auto consider = [&](cv::Point shift) {
        const double match = shift == best ? bestMatch : target.dot(shifted(structure, shift));
        if (match > bestMatch)
            best = shift;
        bestMatch = std::max(match, bestMatch);
    };
    for (int levels = 1; levels <= deepest; ++levels)
        consider(cv::createAlignMTB(levels)->calculateShift(fixed, moving));
    // A proposal is often a pixel or two off, so we climb to the nearest peak.
    for (cv::Point centre(INT_MAX, 0); centre != best;)
    {
        centre = best;
        for (int i = 0; i < 9; ++i)
            consider(centre + cv::Point(i % 3 - 1, i / 3 - 1));
    }
    return best;
}

cv::Mat shifted(const cv::Mat& frame, cv::Point shift)
{
    if (shift == cv::Point())
        return frame;
    cv::Mat moved;
    cv::warpAffine(frame, moved, cv::Matx23d(1, 0, shift.x, 0, 1, shift.y), frame.size(), cv::INTER_NEAREST,
                   cv::BORDER_REPLICATE);
    return moved;
}

} // namespace sample
