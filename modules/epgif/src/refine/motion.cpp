// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/motion.hpp"

#include "core/planes.hpp"

#include <array>
#include <numeric>

namespace cv::epgif::refine {
namespace {

/// A tile is matched together with this many cells around it.
constexpr int kPatchMargin = 2, kPatchSide = kMotionTile + 2 * kPatchMargin,
              kPatchCells = kPatchSide * kPatchSide;

/// Gauss-Newton steps at each level. More gain nothing.
constexpr int kMotionSteps = 2;
/// Added to a patch's sums of squared slopes, in colour^2. It keeps the guess along an edge, and where there
/// is no texture.
constexpr float kMotionDamping = 0.02f;
/// Added to every weight, so that a patch without the subject follows the background.
constexpr float kMotionLeastWeight = 1e-3f;
/// The search starts from rest if that leaves less than this share of the guess's squared error.
constexpr float kMotionRestCost = 0.5f;

using Patch = std::array<float, kPatchCells>;

Patch patchOf(const Mat1f& plane, Point corner, Point2f shift)
{
    Patch patch;
    Mat1f out(kPatchSide, kPatchSide, patch.data());
    readShifted(plane, Rect(corner, out.size()), shift, out);
    return patch;
}

float dotOf(const Patch& a, const Patch& b)
{
    float sums[kPatchSide] = {}; // One for each column, so that the loop is vectorised.
    for (int row = 0; row < kPatchCells; row += kPatchSide)
        for (int x = 0; x < kPatchSide; ++x)
            sums[x] += a[row + x] * b[row + x];
    return std::accumulate(sums, sums + kPatchSide, 0.f);
}

template <class F>
Patch combined(const Patch& a, const Patch& b, F f)
{
    Patch result;
    mapRow(kPatchCells, result.data(), f, a.data(), b.data());
    return result;
}

/// The shift of the patch at `corner`. `guess` is that of the coarser level.
Point2f shiftOf(const Mat1f& now, const Mat1f& before, const Mat1f& weightPlane, Point corner, Point2f guess)
{
    const Patch seen = patchOf(now, corner, {});
    Patch weights = patchOf(weightPlane, corner, {});
    mapRow(
        kPatchCells, weights.data(), [](float weight) { return weight + kMotionLeastWeight; },
        weights.data());
    const auto errorsAt = [&](Point2f shift) {
        return combined(seen, patchOf(before, corner, shift), std::minus<>());
    };
    const auto costOf = [&](const Patch& errors) {
        return dotOf(combined(errors, weights, std::multiplies<>()), errors);
    };
    Patch errors = errorsAt(guess);
    if (const Patch atRest = errorsAt({}); costOf(atRest) < kMotionRestCost * costOf(errors))
    {
        errors = atRest;
        guess = {};
    }

    const auto slopesAlong = [&](Point step) {
        return combined(patchOf(now, corner + step, {}), patchOf(now, corner - step, {}),
                        [](float ahead, float behind) { return (ahead - behind) / 2; });
    };
    const Patch across = slopesAlong({1, 0}), down = slopesAlong({0, 1});
    const Patch weightedAcross = combined(across, weights, std::multiplies<>()),
                weightedDown = combined(down, weights, std::multiplies<>());
    const float mixed = dotOf(weightedAcross, down);
    const Matx22f inverse = Matx22f(dotOf(weightedAcross, across) + kMotionDamping, mixed, mixed,
                                    dotOf(weightedDown, down) + kMotionDamping)
                                .inv();
    for (int step = 0; step < kMotionSteps; ++step)
    {
        if (step > 0)
            errors = errorsAt(guess);
        const Vec2f change = inverse * Vec2f(dotOf(weightedAcross, errors), dotOf(weightedDown, errors));
        // The linear model holds for about a cell.
        guess += Point2f(bounded(change[0], -1, 1), bounded(change[1], -1, 1));
    }
    return guess;
}

} // namespace

Rect tileAt(Point index, int side, Size plane)
{
    return Rect(index * side, Size(side, side)) & Rect({}, plane);
}

void readShifted(const Mat1f& plane, Rect area, Point2f shift, Mat1f& out)
{
    const Point whole(cvFloor(shift.x), cvFloor(shift.y)), first = area.tl() + whole;
    const Point2f share = shift - Point2f(whole);
    const auto blend = [share](float a, float b, float c, float d) {
        const float upper = a + share.x * (b - a), lower = c + share.x * (d - c);
        return upper + share.y * (lower - upper);
    };
    const bool inside = first.x >= 0 && first.x + area.width < plane.cols;
    for (int y = 0; y < area.height; ++y)
    {
        const float *upper = plane[std::clamp(first.y + y, 0, plane.rows - 1)],
                    *lower = plane[std::clamp(first.y + y + 1, 0, plane.rows - 1)];
        if (inside && share == Point2f())
            std::copy_n(upper + first.x, area.width, out[y]);
        else if (inside)
            mapRow(area.width, out[y], blend, upper + first.x, upper + first.x + 1, lower + first.x,
                   lower + first.x + 1);
        else
            for (int x = 0; x < area.width; ++x)
            {
                const int left = std::clamp(first.x + x, 0, plane.cols - 1),
                          right = std::clamp(first.x + x + 1, 0, plane.cols - 1);
                out(y, x) = blend(upper[left], upper[right], lower[left], lower[right]);
            }
    }
}

Mat_<Point2f> motionOf(const std::vector<Mat1f>& now, const std::vector<Mat1f>& before,
                       const std::vector<Mat1f>& weights, const Mat1b& wanted)
{
    Mat_<Point2f> coarser;
    for (int level = static_cast<int>(now.size()) - 1; level >= 0; --level)
    {
        const int children = 1 << level;
        Mat_<Point2f> shifts(divUp(wanted.rows, children), divUp(wanted.cols, children), Point2f());
        forEachTask(shifts.rows, [&](int y) {
            for (int x = 0; x < shifts.cols; ++x)
                if (level == 0 ? wanted(y, x) : countNonZero(wanted(tileAt({x, y}, children, wanted.size()))))
                    shifts(y, x) = shiftOf(now[level], before[level], weights[level],
                                           Point(x, y) * kMotionTile - Point(kPatchMargin, kPatchMargin),
                                           coarser.empty() ? Point2f() : 2 * coarser(y / 2, x / 2));
        });
        coarser = shifts;
    }
    return coarser;
}

} // namespace cv::epgif::refine
