// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/matches.hpp"

#include "core/planes.hpp"

#include <limits>

namespace cv::epgif::align {
namespace {

/// A level is cut into about so many patches, unless their side would fall below so many pixels.
constexpr double kPatches = 800;
constexpr int kLeastPatchSide = 8;

/// Correlations of two patches' gradients: the least for a match, and the least that counts as agreeing.
constexpr double kMatching = 0.4;
constexpr double kAgreeing = 0.7;

/// In pixels: the longest shift that gradients can predict, and the longest that counts as agreeing.
constexpr double kLongestShift = 2.5;
constexpr double kAgreeingShift = 0.7;

/// In pixels. However clean a patch is, exposure moves its edges by about so much.
constexpr double kLeastDeviation = 0.1;

/// In pixels. A patch with a larger deviation, such as one of a smooth glow, would agree with anything.
constexpr double kVague = 0.5;

/// The number of blurred pixels that share one sample of noise.
constexpr double kNoiseArea = 12;

/// A patch counts half towards agreement if it has this share of the energy of a typical detailed one.
constexpr double kHalfEnergy = 0.05;

/// The grip of a straight edge, where that of a spot is 1.
constexpr double kEdgeGrip = 0.1;

/// A patch whose variance in common tones is below this is flat but for rounding.
constexpr double kFlat = 1e-12;

/// What is measured at each pixel: both views, their gradients, and its place.
enum Term
{
    A,
    B,
    Ax,
    Ay,
    Bx,
    By,
    X,
    Y,
    kTerms
};
using Terms = Vec<double, kTerms>;
using Scatter = Matx<double, kTerms, kTerms>;

struct Patch
{
    bool shown = false;
    double energy = 0, likeness = 0, roundness = 0;
    Vec2d shift;
    Matx22d certainty;
};

/// Bilinear, and NaN outside. Not cv::warpPerspective, which rounds places to 1/32 of a pixel.
Mat1f pulledBack(const Mat1f& plane, const Motion& motion)
{
    Mat1f result(plane.size());
    const Rect2d inside(0, 0, plane.cols - 1, plane.rows - 1);
    forEachRow(plane.size(), [&](int y) {
        float* out = result[y];
        for (int x = 0; x < plane.cols; ++x)
        {
            const Point2d at = moved(motion, Vec2d(x, y));
            out[x] = std::numeric_limits<float>::quiet_NaN();
            if (!inside.contains(at))
                continue;
            const int column = static_cast<int>(at.x), row = static_cast<int>(at.y);
            const auto u = static_cast<float>(at.x - column), v = static_cast<float>(at.y - row);
            const float *above = plane[row] + column, *below = plane[row + 1] + column;
            const float top = above[0] + u * (above[1] - above[0]),
                        bottom = below[0] + u * (below[1] - below[0]);
            out[x] = top + v * (bottom - top);
        }
    });
    return result;
}

/// Sums the products of the terms about their means. Returns the number of pixels that are not hidden.
int gather(const Mat1f& first, const Mat1f& second, Rect area, Scatter& scatter)
{
    float products[kTerms][kTerms] = {}, sums[kTerms] = {}, originA = 0, originB = 0;
    int count = 0;
    for (int y = 0; y < area.height; ++y)
    {
        const float *a = first[area.y + y] + area.x, *b = second[area.y + y] + area.x;
        const float *aAbove = first[area.y + y - 1] + area.x, *aBelow = first[area.y + y + 1] + area.x;
        const float *bAbove = second[area.y + y - 1] + area.x, *bBelow = second[area.y + y + 1] + area.x;
        for (int x = 0; x < area.width; ++x)
        {
            if (count == 0) // Small values keep the sums from cancelling.
            {
                originA = a[x];
                originB = b[x];
            }
            const float terms[kTerms] = {a[x] - originA,
                                         b[x] - originB,
                                         (a[x + 1] - a[x - 1]) / 2,
                                         (aBelow[x] - aAbove[x]) / 2,
                                         (b[x + 1] - b[x - 1]) / 2,
                                         (bBelow[x] - bAbove[x]) / 2,
                                         static_cast<float>(x),
                                         static_cast<float>(y)};
            if (std::isnan(terms[A] + terms[B] + terms[Ax] + terms[Ay] + terms[Bx] + terms[By]))
                continue;
            ++count;
            for (int i = 0; i < kTerms; ++i)
                sums[i] += terms[i];
            for (int i = 0; i < kTerms; ++i)
                for (int j = 0; j < kTerms; ++j)
                    products[i][j] += terms[i] * terms[j];
        }
    }
    for (int i = 0; i < kTerms && count > 0; ++i)
        for (int j = 0; j < kTerms; ++j)
            scatter(i, j) = products[i][j] - static_cast<double>(sums[i]) * sums[j] / count;
    return count;
}

Terms only(Term term)
{
    Terms terms;
    terms[term] = 1;
    return terms;
}

/// Takes out of every term what a mix of them explains.
void discount(Scatter& scatter, const Terms& mix)
{
    const Terms shared = scatter * mix;
    if (const double energy = mix.dot(shared); energy > 0)
        scatter -= shared * shared.t() * (1 / energy);
}

double largestEigenvalue(const Matx22d& m)
{
    return trace(m) / 2 + norm(Vec2d((m(0, 0) - m(1, 1)) / 2, m(0, 1)));
}

/// A symmetric matrix with `f` applied to its eigenvalues.
template <class F>
Matx22d withEigenvalues(const Matx22d& m, const F& f)
{
    const double middle = trace(m) / 2, radius = largestEigenvalue(m) - middle;
    const double low = f(middle - radius), high = f(middle + radius);
    const Matx22d axis = radius > 0 ? (m - Matx22d::eye() * middle) * (1 / radius) : Matx22d();
    return Matx22d::eye() * ((high + low) / 2) + axis * ((high - low) / 2);
}

/// One step of Lucas and Kanade's method, blind to the patch's gain, offset and slope.
Patch measure(const Mat1f& first, const Mat1f& second, Rect area)
{
    Scatter s;
    Patch patch;
    const int count = gather(first, second, area, s);
    patch.shown = 2 * count >= area.area();
    if (!patch.shown)
        return patch;
    patch.energy = std::max(s(Ax, Ax) + s(Ay, Ay) + s(Bx, Bx) + s(By, By), 0.0);
    const double steepness = s(Ax, Ax) + s(Ay, Ay), otherSteepness = s(Bx, Bx) + s(By, By);
    const double shared = s(Ax, Bx) + s(Ay, By);
    discount(s, only(X));
    discount(s, only(Y));
    if (std::min({s(A, A), s(B, B), steepness, otherSteepness}) <= kFlat * count)
        return patch;
    patch.likeness = shared / std::sqrt(steepness * otherSteepness);

    const double gain = std::sqrt(s(A, A) / s(B, B));
    discount(s, only(A) + only(B) * gain);
    const Terms difference = only(A) - only(B) * gain;
    const Terms gx = (only(Ax) + only(Bx) * gain) / 2, gy = (only(Ay) + only(By) * gain) / 2;
    const Matx22d tensor(gx.dot(s * gx), gx.dot(s * gy), gx.dot(s * gy), gy.dot(s * gy));
    const Vec2d pull(gx.dot(s * difference), gy.dot(s * difference));
    constexpr double kDamping = 1e-3; // Keeps a straight edge from sliding along itself.
    patch.shift = (tensor + Matx22d::eye() * (kDamping * trace(tensor))).inv() * pull;

    // Noise adds to the gradients of each view, but not to those that they share.
    const double mixed = (s(Ax, By) + s(Ay, Bx)) / 2;
    const double noise = std::max((difference.dot(s * difference) - pull.dot(patch.shift)) / count, kFlat);
    const Matx22d information = Matx22d(s(Ax, Bx), mixed, mixed, s(Ay, By)) * (gain / (noise * kNoiseArea));
    patch.roundness = roundnessOf(information);
    patch.certainty = withEigenvalues(information, [](double value) {
        return value > 0 ? 1 / (1 / value + kLeastDeviation * kLeastDeviation) : 0;
    });
    return patch;
}

} // namespace

Match Match::through(const Motion& fromChange, const Motion& toChange) const
{
    const Vec2d at = moved(toChange, to);
    const Vec2d right = moved(toChange, to + Vec2d(1, 0)) - at, down = moved(toChange, to + Vec2d(0, 1)) - at;
    const Matx22d back = Matx22d(right[0], down[0], right[1], down[1]).inv();
    return {moved(fromChange, from), at, back.t() * certainty * back, grip};
}

Comparison comparePatches(const Level& level, const Motion& motion)
{
    const Mat1f second = pulledBack(level.second, motion);
    const int side =
        std::max(kLeastPatchSide, cvRound(std::sqrt(static_cast<double>(second.total()) / kPatches)));
    // Gradients need a pixel all round.
    const Size inner = second.size() - Size(2, 2);
    const Size grid(std::max(inner.width / side, 1), std::max(inner.height / side, 1));
    const auto areaOf = [&](int i) {
        const auto corner = [&](int64 x, int64 y) {
            return Point(static_cast<int>(1 + x * inner.width / grid.width),
                         static_cast<int>(1 + y * inner.height / grid.height));
        };
        return Rect(corner(i % grid.width, i / grid.width), corner(i % grid.width + 1, i / grid.width + 1));
    };
    std::vector<Patch> patches(grid.area());
    forEachTask(grid.area(), [&](int i) { patches[i] = measure(level.first, second, areaOf(i)); });

    double energy = 0, squares = 0;
    for (const Patch& patch : patches)
    {
        energy += patch.energy;
        squares += patch.energy * patch.energy;
    }
    Comparison result;
    if (squares <= 0)
        return result;
    double weights = 0;
    for (int i = 0; i < grid.area(); ++i)
    {
        const Patch& patch = patches[i];
        const double weight = patch.energy / (patch.energy + kHalfEnergy * squares / energy);
        // A shift counts only in the directions in which it is certain; it is NaN if there are none.
        const double precision = largestEigenvalue(patch.certainty);
        const double shift = std::sqrt(patch.shift.dot(patch.certainty * patch.shift) / precision);
        result.patches += patch.shown;
        weights += weight;
        if (!(patch.likeness >= kMatching && shift <= kLongestShift))
            continue;
        const Rect area = areaOf(i);
        const Vec2d centre = Vec2d(area.x, area.y) + centreOf(area.size());
        const Match match{centre, centre + patch.shift, patch.certainty,
                          kEdgeGrip + (1 - kEdgeGrip) * patch.roundness};
        result.matches.push_back(match.through(Motion::eye(), motion));
        if (patch.likeness >= kAgreeing && shift <= kAgreeingShift && precision * kVague * kVague >= 1)
        {
            ++result.agreeing;
            result.agreement += weight;
            result.grip += match.grip;
        }
    }
    result.agreement /= weights;
    return result;
}

} // namespace cv::epgif::align
