// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/levels.hpp"

#include "align/tones.hpp"

#include <opencv2/imgproc.hpp>

#include <limits>

namespace cv::epgif::align {
namespace {

/// The coarsest level has at most so many pixels, unless a side would fall below kLeastLevelSide.
constexpr size_t kCoarsestPixels = 20000;
constexpr int kLeastLevelSide = 32;

/// In pixels. It damps noise and aliasing, and lets a gradient predict a shift of a pixel or so.
constexpr double kBlur = 1;

/// A blurred pixel is hidden if less than this share of it comes from visible ones.
constexpr double kLeastCoverage = 0.8;

Mat1f blurred(const Mat1f& plane)
{
    Mat result;
    GaussianBlur(plane, result, {7, 7}, kBlur);
    return result;
}

Mat1f halved(const Mat1f& plane)
{
    Mat result;
    pyrDown(plane, result);
    return result;
}

std::vector<Mat1f> pyramidOf(Mat1f tones, const View& view)
{
    const Mat hidden = view.codes() == View::kHidden;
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
            plane.setTo(std::numeric_limits<float>::quiet_NaN(), share < kLeastCoverage);
            coverage = halved(coverage);
        }
        if (tones.total() <= kCoarsestPixels || std::min(tones.cols, tones.rows) < 2 * kLeastLevelSide)
            return pyramid;
    }
}

} // namespace

std::vector<Level> levelsOf(const View& first, const View& second, const Motion& motion)
{
    const std::array<Mat1f, 2> tones = inCommonTones(first, second, motion);
    const std::vector<Mat1f> firsts = pyramidOf(tones[0], first), seconds = pyramidOf(tones[1], second);
    std::vector<Level> levels(firsts.size());
    for (size_t i = 0; i < levels.size(); ++i)
        levels[i] = {firsts[i], seconds[i]};
    return levels;
}

} // namespace cv::epgif::align
