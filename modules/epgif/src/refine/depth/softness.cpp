// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/softness.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::refine {
namespace {

constexpr int kMostLines = 96;

/// Some evenly spaced rows, or columns, each as a row. `shift` moves them all, within the map.
Mat1f linesOf(const Mat1f& map, bool columns, int shift = 0, int most = kMostLines)
{
    const int available = columns ? map.cols : map.rows, count = std::min(available, most);
    Mat1f lines(count, columns ? map.rows : map.cols);
    std::vector<int> picks(count);
    for (int i = 0; i < count; ++i)
        picks[i] = std::clamp(cvFloor((i + 0.5) * available / count) + shift, 0, available - 1);
    for (int y = 0; y < map.rows && columns; ++y)
        for (int i = 0; i < count; ++i)
            lines(i, y) = map(y, picks[i]);
    for (int i = 0; i < count && !columns; ++i)
        map.row(picks[i]).copyTo(lines.row(i));
    return lines;
}

/// Some lengths that the lines may have been enlarged from, shortest first. Interpolation bends most at the
/// old pixels. So the second differences, summed over the lines, repeat once for each, and their spectrum has
/// a peak there.
std::vector<int> likelyLengthsOf(const Mat1f& lines, float quantum)
{
    constexpr int kNeighbours = 8;
    constexpr size_t kMostLengths = 4;
    const int length = lines.cols, fewest = std::max(kNeighbours + 1, length / kEnlargedMostFactor);
    if (length < 2 * fewest)
        return {};
    Mat1f bends, sums, local, heights, parts[2];
    Sobel(lines, bends, -1, 2, 0, 1, 1, 0, BORDER_REPLICATE);
    // Rounding bends a line too, and one strong edge must not drown the others.
    const auto beyondRounding = [least = 1.01f * quantum + 1e-6f](float bend) {
        return std::max(std::abs(bend) - least, 0.f);
    };
    mapPlane(bends, beyondRounding, bends);
    reduce(bends, sums, 0, REDUCE_SUM);
    blur(sums, local, Size(9, 1));
    sums /= Mat(local + mean(sums)[0] / 10 + FLT_EPSILON);
    Mat spectrum;
    dft(sums, spectrum, DFT_COMPLEX_OUTPUT);
    extractChannel(spectrum, parts[0], 0);
    extractChannel(spectrum, parts[1], 1);
    magnitude(parts[0], parts[1], heights);
    // The scene's own edges raise a broad band, so a peak is measured against its neighbours.
    blur(heights, local, Size(2 * kNeighbours + 1, 1));
    const Mat1f prominences = heights / Mat(local + FLT_EPSILON);
    std::vector<int> peaks;
    for (int k = fewest; k <= length / 2; ++k)
        if (prominences(k) > kEnlargedLeastPeak)
            peaks.push_back(k);
    std::stable_sort(peaks.begin(), peaks.end(),
                     [&](int a, int b) { return prominences(a) > prominences(b); });
    peaks.resize(std::min(peaks.size(), kMostLengths));
    std::sort(peaks.begin(), peaks.end());
    return peaks;
}

/// Fits `small`, of `size`, so that cv::resize with `method` enlarges it to `map`. Returns the RMS error.
double fitOriginal(const Mat1f& map, Size size, int method, Mat1f& small)
{
    const int back = method == INTER_NEAREST ? INTER_NEAREST_EXACT : method;
    Mat1f rest = newPlane(map.size()), correction;
    resize(map, small, size, 0, 0, back);
    // An old pixel lies between the new ones, so reading it there blurs it a little. Two rounds take that
    // back.
    for (int round = 0; round < 2; ++round)
    {
        resize(small, rest, map.size(), 0, 0, method);
        subtract(map, rest, rest);
        resize(rest, correction, size, 0, 0, back);
        small += correction;
    }
    return norm(rest) / std::sqrt(map.total());
}

/// One edge of a map, as a line crosses it.
struct Crossing
{
    float steepness;
    float width; ///< The standard deviation of its blur, at right angles to it.
};

/// Where the slope has fallen to this share of its peak, a Gaussian is 3.1 deviations wide.
constexpr float kFootShare = 0.3f, kWidthAtFoot = 3.1f;

/// Adds the jumps that lie across the rows or the columns.
void addCrossings(const Mat1f& map, bool columns, float quantum, std::vector<Crossing>& crossings)
{
    // The slopes along and across each line. They are smoothed by [1 2 1], which hides the ripple that
    // rounding and resampling leave.
    Mat1f along, across;
    filter2D(linesOf(map, columns), along, -1, Matx14f(-1, -1, 1, 1) / 4.f, Point(1, 0), 0, BORDER_REPLICATE);
    filter2D(linesOf(map, columns, 1) - linesOf(map, columns, -1), across, -1, Matx14f(1, 3, 3, 1) / 16.f,
             Point(1, 0), 0, BORDER_REPLICATE);
    const float widest =
        kWidthAtFoot * std::max(kBlurMostShare * static_cast<float>(std::max(map.cols, map.rows)), 2.f);
    for (int i = 0; i < along.rows; ++i)
        for (int x = 1; x + 1 < along.cols; ++x)
        {
            const float sign = along(i, x) > 0 ? 1 : -1, peak = sign * along(i, x), foot = kFootShare * peak;
            const auto slope = [&](int at) {
                return at < 0 || at >= along.cols ? INFINITY : sign * along(i, at);
            };
            // Rounding alone makes slopes of up to a quantum.
            if (peak <= quantum || slope(x - 1) >= peak || slope(x + 1) > peak ||
                std::abs(across(i, x)) >= peak)
                continue;
            float width = 0, rise = peak;
            for (const int way : {-1, 1})
            {
                int at = x;
                for (; slope(at + way) > foot && slope(at + way) <= peak; at += way)
                    rise += slope(at + way);
                // A steeper slope, or the border, before the foot: the jump is not whole.
                width += slope(at + way) > foot ? INFINITY
                                                : static_cast<float>(std::abs(at - x)) +
                                                      (slope(at) - foot) / (slope(at) - slope(at + way));
            }
            if (rise < kSamplingLeastJump || width > widest)
                continue;
            const float steepness = std::hypot(peak, across(i, x)), deviation = width / kWidthAtFoot;
            crossings.push_back(
                {steepness,
                 std::sqrt(std::max(deviation * deviation - kBlurOwnVariance, 0.f)) * peak / steepness});
        }
}

} // namespace

Mat1f beforeEnlarging(const Mat1f& map, float quantum)
{
    const Mat1f lines[] = {linesOf(map, false), linesOf(map, true)};
    const std::vector<int> lengths[] = {likelyLengthsOf(lines[0], quantum),
                                        likelyLengthsOf(lines[1], quantum)};
    // A regular scene, or an earlier resampling, has peaks too. So the small map must give the large one
    // back.
    const double mostError = quantum / 2 + kEnlargedMostError;
    Mat1f small;
    for (const int method : {INTER_LINEAR, INTER_CUBIC, INTER_NEAREST, INTER_NEAREST_EXACT})
    {
        // Each axis is first tried on a few lines. If they are so smooth that another length does as well,
        // they show nothing.
        const auto lengthAlong = [&](int axis) {
            const Mat1f few = linesOf(lines[axis], false, 0, kMostLines / 4);
            const auto errorAt = [&](int length) {
                return fitOriginal(few, {length, few.rows}, method, small);
            };
            for (const int length : lengths[axis])
                if (const double error = errorAt(length);
                    error < mostError && error < kEnlargedErrorShare * errorAt(length + 1))
                    return length;
            return 0;
        };
        const int width = lengthAlong(0), height = width > 0 ? lengthAlong(1) : 0;
        if (height > 0 && fitOriginal(map, {width, height}, method, small) < mostError)
            return small;
    }
    return map;
}

double blurOf(const Mat1f& map, float quantum)
{
    std::vector<Crossing> crossings;
    addCrossings(map, false, quantum, crossings);
    addCrossings(map, true, quantum, crossings);
    if (crossings.empty())
        return 0;
    // A weak jump may be a true slope.
    std::sort(crossings.begin(), crossings.end(),
              [](const Crossing& a, const Crossing& b) { return a.steepness > b.steepness; });
    std::vector<float> widths(cvCeil(kBlurSteepestShare * static_cast<double>(crossings.size())));
    std::transform(crossings.begin(), crossings.begin() + std::ptrdiff_t(widths.size()), widths.begin(),
                   [](const Crossing& edge) { return edge.width; });
    return quantileOf(widths, 0.5);
}

} // namespace cv::epgif::refine
