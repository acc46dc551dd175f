// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/network.hpp"

#include "refine/depth/fill.hpp"
#include "refine/depth/jumps.hpp"
#include "refine/depth/softness.hpp"
#include "refine/depth/windows.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// Smooths over ever larger areas, but moves no value farther than rounding did.
Mat1f withoutTerraces(const Mat1f& given, float quantum)
{
    // A rounded plane stays within about half a quantum of its local mean. What does not is the scene's own
    // shape.
    const auto slackOf = [quantum](float bulge) {
        return quantum * bounded(2 - bulge / (kTerraceMostBulge * quantum), 0, 1);
    };
    // The map is continued by point reflection, so that a slope runs on beyond its border.
    const int margin = 3 * kTerraceLongestStep;
    Mat1f repeated, mirrored, slack;
    copyMakeBorder(given, repeated, margin, margin, margin, margin, BORDER_REPLICATE);
    copyMakeBorder(given, mirrored, margin, margin, margin, margin, BORDER_REFLECT_101);
    const Mat1f map = 2 * repeated - mirrored;
    Mat1f smooth = map;
    blur(map, slack, {5, 5}, {-1, -1}, BORDER_REPLICATE);
    absdiff(map, slack, slack);
    dilate(slack, slack, Mat());
    mapPlane(slack, slackOf, slack);
    // Two rounding errors add up in a difference, which the mean must not take for a slope.
    const RowSource tolerances = mappedRows([](float span) { return 2 * span; }, slack);
    for (int step = 1; step <= kTerraceLongestStep; step *= 3)
        smooth = windowMeans({smooth, tolerances}, {step, kTerraceTolerance / 2});
    const auto kept = [](float value, float rounded, float span) {
        return bounded(value, rounded - span / 2, rounded + span / 2);
    };
    mapPlane(smooth, kept, smooth, map, slack);
    return smooth(Rect({margin, margin}, given.size())).clone();
}

/// Van Cittert's deconvolution of a Gaussian. No value leaves the range of those near it, or a jump would
/// ring.
Mat1f deblurred(const Mat1f& map, double sigma)
{
    Mat1f sharp = map.clone(), blurred, lows, highs;
    const Mat window = Mat::ones(2 * kDeblurRadius + 1, 2 * kDeblurRadius + 1, CV_8U);
    erode(map, lows, window);
    dilate(map, highs, window);
    const auto next = [](float value, float given, float seen, float low, float high) {
        return bounded(value + given - seen, low, high);
    };
    for (int round = 0; round < kDeblurRounds; ++round)
    {
        GaussianBlur(sharp, blurred, {5, 5}, sigma, sigma, BORDER_REFLECT);
        mapPlane(sharp, next, sharp, map, blurred, lows, highs);

        sharp =
            windowMeans({sharp, mappedRows([](float /*value*/) { return kDeblurTolerance; }, sharp)}, {1, 1});
    }
    return sharp;
}

} // namespace

Measurements cellMeansOfEstimate(PhotoPyramid& photo, const Measurements& depth, float quantum)
{
    Mat1f map = depth.hasHoles() ? filledHoles(photo.colorsOn(depth.values.size()), depth) : depth.values;
    map = beforeEnlarging(map, quantum);
    // An enlarged map has no noise of its own pixel by pixel, whatever the estimate says.
    const float noise = map.size() == depth.values.size() ? depth.noise.typical : 0;
    const double blur = blurOf(map, quantum);
    const double cell = kNetworkCellPerBlur * blur < kNetworkLeastCell ? 1 : kNetworkCellPerBlur * blur;
    const Size size(std::clamp(cvRound(map.cols / cell), 1, photo.size().width),
                    std::clamp(cvRound(map.rows / cell), 1, photo.size().height));
    map = resampled(Grid::ofSize(photo.size(), map.size()), map, Grid::ofSize(photo.size(), size));
    if (quantum > 0)
        map = withoutTerraces(map, quantum);
    if (blur > kNetworkSharpBlur)
        map = deblurred(map, std::sqrt(std::max(blur * blur - kNetworkMeansBlur * kNetworkMeansBlur, 0.01)) /
                                 cell);
    if (size == photo.size()) // Nothing will enlarge it, so its mixed pixels are moved onto a surface here.
        sharpenJumps(map);
    return Measurements::whole(map, Noise::uniform(noise / static_cast<float>(cell)));
}

} // namespace cv::epgif::refine
