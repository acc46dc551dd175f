// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/search.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cfloat>

namespace cv::epgif::align {
namespace {

/// Turns are tried in so many steps each way. Half a step moves a corner of a small level by about a pixel.
constexpr int kTurns = 8;
constexpr double kTurnStep = 1.5 * CV_PI / 180;

/// The longest shift, as a share of each side.
constexpr double kReach = 0.3;

/// Sides, in pixels, of the window whose mean is not detail, and of that in which contrast is evened out.
constexpr int kDetailWindow = 5, kContrastWindow = 11;

/// Detail with less than this share of the mean energy may be noise, and is not raised to full contrast.
constexpr double kFaintEnergy = 0.1;

/// More than one, for repeated patterns and for large things that move.
constexpr size_t kMotions = 3;

/// Motions closer than this many pixels are the same peak.
constexpr double kDistinct = 4;

/// Detail of even contrast, so that a large area outweighs a bright one. It is 0 where hidden.
Mat1f evenDetail(const Mat1f& plane)
{
    // Unlike a running sum, a direct one keeps NaN near where it was.
    const Mat1f box(kDetailWindow, 1, 1.f / kDetailWindow);
    Mat detail, energy;
    sepFilter2D(plane, detail, CV_32F, box, box);
    detail = plane - detail;
    patchNaNs(detail);
    blur(detail.mul(detail), energy, {kContrastWindow, kContrastWindow});
    sqrt(abs(energy) + (kFaintEnergy * mean(energy)[0] + FLT_MIN), energy);
    return Mat(detail / energy);
}

Mat spectrumOf(const Mat1f& plane, const Motion& turn, Size padded)
{
    Mat spectrum;
    Mat1f canvas(padded, 0.f);
    warpAffine(plane, canvas(Rect({}, plane.size())), turn.get_minor<2, 3>(0, 0), plane.size());
    dft(canvas, spectrum);
    return spectrum;
}

struct Peak
{
    float height;
    Motion motion;
};

/// The highest point within reach of a circular correlation, which it then flattens.
Peak takePeak(Mat1f& correlation, Size reach)
{
    const auto at = [&](int x, int y) -> float& {
        return correlation(y < 0 ? y + correlation.rows : y, x < 0 ? x + correlation.cols : x);
    };
    Point best;
    float height = at(0, 0);
    for (int y = -reach.height; y <= reach.height; ++y)
        for (int x = -reach.width; x <= reach.width; ++x)
            if (at(x, y) > height)
            {
                height = at(x, y);
                best = {x, y};
            }
    const int radius = cvRound(kDistinct);
    for (int y = best.y - radius; y <= best.y + radius; ++y)
        for (int x = best.x - radius; x <= best.x + radius; ++x)
            at(x, y) = 0;
    return {height, shiftBy(Vec2d(best.x, best.y))};
}

} // namespace

std::vector<Motion> likelyMotions(const Level& level)
{
    const Size size = level.first.size(), reach(cvFloor(kReach * size.width), cvFloor(kReach * size.height));
    const Size padded(getOptimalDFTSize(size.width + reach.width),
                      getOptimalDFTSize(size.height + reach.height));
    const Mat1f first = evenDetail(level.first);
    const Mat second = spectrumOf(evenDetail(level.second), Motion::eye(), padded);
    std::vector<Peak> peaks;
    std::vector<Motion> motions;
    for (int step = -kTurns; step <= kTurns; ++step)
    {
        const Motion turn = seenThrough(shiftBy(centreOf(size)), turnBy(step * kTurnStep));
        Mat product;
        Mat1f correlation;
        mulSpectrums(second, spectrumOf(first, turn, padded), product, 0, true);
        idft(product, correlation, DFT_REAL_OUTPUT);
        for (size_t i = 0; i < kMotions; ++i)
        {
            const Peak peak = takePeak(correlation, reach);
            if (step == 0 && i == 0)
                motions.push_back(peak.motion);
            else if (peak.height > 0)
                peaks.push_back({peak.height, peak.motion * turn});
        }
    }
    std::stable_sort(peaks.begin(), peaks.end(),
                     [](const Peak& a, const Peak& b) { return a.height > b.height; });
    for (const Peak& peak : peaks)
    {
        const auto isNear = [&](const Motion& other) {
            return gapBetween(peak.motion, other, size) < kDistinct;
        };
        if (motions.size() <= kMotions && std::none_of(motions.begin(), motions.end(), isNear))
            motions.push_back(peak.motion);
    }
    return motions;
}

} // namespace cv::epgif::align
