// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/search.hpp"

#include "align/constants.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cfloat>

namespace cv::epgif::align {
namespace {

/// A high-pass image with its local contrast normalised, so that a large area outweighs a small bright one.
/// It is 0 where hidden.
Mat1f normalizedDetail(const Mat1f& plane)
{
    // Not cv::blur, whose running sum would carry a NaN along the rest of the row.
    const Mat1f box(kDetailWindow, 1, 1.f / kDetailWindow);
    Mat detail, energy;
    sepFilter2D(plane, detail, CV_32F, box, box);
    detail = plane - detail;
    patchNaNs(detail);
    blur(detail.mul(detail), energy, {kContrastWindow, kContrastWindow});
    sqrt(abs(energy) + (kFaintEnergy * mean(energy)[0] + FLT_MIN), energy);
    return Mat(detail / energy);
}

Mat spectrumOf(const Mat1f& plane, const Motion& rotation, Size padded)
{
    Mat spectrum;
    Mat1f canvas(padded, 0.f);
    warpAffine(plane, canvas(Rect({}, plane.size())), rotation.get_minor<2, 3>(0, 0), plane.size());
    dft(canvas, spectrum);
    return spectrum;
}

struct Peak
{
    float height;
    Motion motion;
};

/// Finds the highest point of a circular correlation within `range`, and zeroes its surroundings so that the
/// next call finds another peak.
Peak takePeak(Mat1f& correlation, Size range)
{
    const auto at = [&](int x, int y) -> float& {
        return correlation(y < 0 ? y + correlation.rows : y, x < 0 ? x + correlation.cols : x);
    };
    Point best;
    float height = at(0, 0);
    for (int y = -range.height; y <= range.height; ++y)
        for (int x = -range.width; x <= range.width; ++x)
            if (at(x, y) > height)
            {
                height = at(x, y);
                best = {x, y};
            }
    const int radius = cvRound(kPeakDistance);
    for (int y = best.y - radius; y <= best.y + radius; ++y)
        for (int x = best.x - radius; x <= best.x + radius; ++x)
            at(x, y) = 0;
    return {height, shiftBy(Vec2d(best.x, best.y))};
}

} // namespace

std::vector<Motion> likelyMotions(const Level& level)
{
    const Size size = level.first.size(),
               range(cvFloor(kSearchRange * size.width), cvFloor(kSearchRange * size.height));
    const Size padded(getOptimalDFTSize(size.width + range.width),
                      getOptimalDFTSize(size.height + range.height));
    const Mat1f first = normalizedDetail(level.first);
    const Mat second = spectrumOf(normalizedDetail(level.second), Motion::eye(), padded);
    std::vector<Peak> peaks;
    std::vector<Motion> motions;
    for (int step = -kRotationSteps; step <= kRotationSteps; ++step)
    {
        const Motion rotation = inCoordinates(shiftBy(centreOf(size)), rotationBy(step * kRotationStep));
        Mat product;
        Mat1f correlation;
        mulSpectrums(second, spectrumOf(first, rotation, padded), product, 0, true);
        idft(product, correlation, DFT_REAL_OUTPUT);
        for (size_t i = 0; i < kSearchPeaks; ++i)
        {
            const Peak peak = takePeak(correlation, range);
            if (step == 0 && i == 0)
                motions.push_back(peak.motion);
            else if (peak.height > 0)
                peaks.push_back({peak.height, peak.motion * rotation});
        }
    }
    std::stable_sort(peaks.begin(), peaks.end(),
                     [](const Peak& a, const Peak& b) { return a.height > b.height; });
    for (const Peak& peak : peaks)
    {
        const auto isNear = [&](const Motion& other) {
            return cornerDistance(peak.motion, other, size) < kPeakDistance;
        };
        if (motions.size() <= kSearchPeaks && std::none_of(motions.begin(), motions.end(), isNear))
            motions.push_back(peak.motion);
    }
    return motions;
}

} // namespace cv::epgif::align
