// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/levels.hpp"

#include "align/constants.hpp"
#include "align/tones.hpp"

#include <opencv2/imgproc.hpp>

#include <limits>

namespace cv::epgif::align {
namespace {

Mat1f blurred(const Mat1f& plane)
{
    Mat result;
    const int side = 2 * cvCeil(3 * kBlurSigma) + 1;
    GaussianBlur(plane, result, {side, side}, kBlurSigma);
    return result;
}

Mat1f halved(const Mat1f& plane)
{
    Mat result;
    pyrDown(plane, result);
    return result;
}

/// Hidden pixels are kept out of the blur: they count as 0, and the result is divided by the blurred
/// coverage.
std::vector<Mat1f> pyramidOf(Mat1f tones, const LumaProxy& proxy)
{
    const Mat hidden = proxy.codes() == LumaProxy::kHidden;
    Mat1f coverage;
    if (countNonZero(hidden) > 0)
    {
        coverage = Mat1f(tones.size(), 1.f).setTo(0, hidden);
        tones.setTo(0, hidden);
    }
    std::vector<Mat1f> pyramid;
    for (;; tones = halved(tones))
    {
        Mat1f& plane = pyramid.emplace_back(blurred(tones));
        if (!coverage.empty())
        {
            const Mat1f share = blurred(coverage);
            divide(plane, share, plane);
            plane.setTo(std::numeric_limits<float>::quiet_NaN(), share < kLeastBlurredCoverage);
            coverage = halved(coverage);
        }
        if (tones.total() <= kCoarsestPixels || std::min(tones.cols, tones.rows) < 2 * kLeastLevelSide)
            return pyramid;
    }
}

} // namespace

std::vector<Level> levelsOf(const LumaProxy& first, const LumaProxy& second, const Motion& motion)
{
    const std::array<Mat1f, 2> tones = inCommonTones(first, second, motion);
    const std::vector<Mat1f> firsts = pyramidOf(tones[0], first), seconds = pyramidOf(tones[1], second);
    std::vector<Level> levels(firsts.size());
    for (size_t i = 0; i < levels.size(); ++i)
        levels[i] = {firsts[i], seconds[i]};
    return levels;
}

} // namespace cv::epgif::align
