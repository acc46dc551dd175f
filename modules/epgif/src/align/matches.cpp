// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/matches.hpp"

#include "align/constants.hpp"
#include "align/kernels/kernels.hpp"
#include "core/pages.hpp"
#include "core/planes.hpp"
#include "core/slack.hpp"

#include <limits>

namespace cv::epgif::align {
namespace {

/// A patch with a lower variance, in common tones squared, is flat but for rounding.
constexpr double kFlat = 1e-12;

using Terms = Vec<double, kTerms>;
/// The sums of products of the terms about their means. With a Terms as the coefficients of a linear
/// combination, u.dot(scatter * v) is the sum of products of two such combinations.
using Scatter = Matx<double, kTerms, kTerms>;

struct Patch
{
    bool isVisible = false; ///< Whether at least half of it is visible in both images.
    double energy = 0;      ///< Of the gradients of both images.
    double correlation = 0; ///< Between the gradients of the two images.
    double isotropy = 0;
    Vec2d shift;
    Matx22d information;
};

/// result(p) = plane(motion(p)), bilinear, and NaN outside. Not cv::warpPerspective, which rounds positions
/// to 1/32 of a pixel.
Mat1f warpedBack(const Mat1f& plane, const Motion& motion)
{
    Mat1f result = newPlane(plane.size());
    const Rect2d inside(0, 0, plane.cols - 1, plane.rows - 1);
    forEachRow(plane.size(), [&](int y) {
        float* out = result[y];
        AutoBuffer<double, 4096> places(2 * static_cast<size_t>(plane.cols));
        moveRow(motion, y, Range(0, plane.cols), places.data(), places.data() + plane.cols);
        for (int x = 0; x < plane.cols; ++x)
        {
            const Point2d at(places[x], places[plane.cols + x]);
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

/// Computes a patch's scatter matrix. Returns the number of pixels that are visible in both images.
int accumulateScatter(const Mat1f& first, const Mat1f& second, Rect area, Scatter& scatter)
{
    EPGIF_ASSERT(area.x >= 1 && area.y >= 1 && area.br().x < first.cols && area.br().y < first.rows);
    const Rect outer(area.tl() - Point(1, 1), area.size() + Size(2, 2));
    const auto padded = [&](const Mat1f& plane) {
        Mat1f copy(outer.height, outer.width + kVectorSlack);
        for (int y = 0; y < outer.height; ++y)
            std::fill_n(std::copy_n(plane[outer.y + y] + outer.x, outer.width, copy[y]), kVectorSlack,
                        std::numeric_limits<float>::quiet_NaN());
        return copy;
    };
    const auto firstVisible = [](const Mat1f& copy) {
        const float *end = copy[0] + copy.total(),
                    *found = std::find_if(copy[1] + 1, end, [](float value) { return !std::isnan(value); });
        return found == end ? 0 : *found;
    };
    const Mat1f a = padded(first), b = padded(second);
    ProductSums all;
    kernels().sumProducts(
        {a[1] + 1, b[1] + 1, area.width, area.height, a.cols, firstVisible(a), firstVisible(b)}, all);
    for (int i = 0; i < kTerms && all.count > 0; ++i)
        for (int j = 0; j <= i; ++j)
            scatter(i, j) = scatter(j, i) =
                all.products[i][j] - static_cast<double>(all.sums[i]) * all.sums[j] / all.count;
    return static_cast<int>(all.count);
}

Terms unitVector(Term term)
{
    Terms terms;
    terms[term] = 1;
    return terms;
}

/// Removes from every term the part that a linear combination of terms explains, by least squares.
void regressOut(Scatter& scatter, const Terms& regressor)
{
    const Terms shared = scatter * regressor;
    if (const double energy = regressor.dot(shared); energy > 0)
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

/// The shift of a patch by one Lucas-Kanade step. Histogram matching leaves local differences in brightness,
/// so the step is made invariant to an offset, a linear ramp and a gain between the images.
Patch measurePatch(const Mat1f& first, const Mat1f& second, Rect area)
{
    Scatter s;
    Patch patch;
    const int count = accumulateScatter(first, second, area, s);
    patch.isVisible = 2 * count >= area.area();
    if (!patch.isVisible)
        return patch;
    patch.energy = std::max(s(Ax, Ax) + s(Ay, Ay) + s(Bx, Bx) + s(By, By), 0.0);
    const double energyA = s(Ax, Ax) + s(Ay, Ay), energyB = s(Bx, Bx) + s(By, By);
    const double shared = s(Ax, Bx) + s(Ay, By);
    // The scatter is already free of the offset. This removes the ramp.
    regressOut(s, unitVector(X));
    regressOut(s, unitVector(Y));
    if (std::min({s(A, A), s(B, B), energyA, energyB}) <= kFlat * count)
        return patch;
    patch.correlation = shared / std::sqrt(energyA * energyB);

    // Scale B to the contrast of A. Then remove their sum, which absorbs any error in that gain.
    const double gain = std::sqrt(s(A, A) / s(B, B));
    regressOut(s, unitVector(A) + unitVector(B) * gain);
    const Terms difference = unitVector(A) - unitVector(B) * gain;
    const Terms gx = (unitVector(Ax) + unitVector(Bx) * gain) / 2,
                gy = (unitVector(Ay) + unitVector(By) * gain) / 2;
    const Matx22d tensor(gx.dot(s * gx), gx.dot(s * gy), gx.dot(s * gy), gy.dot(s * gy));
    const Vec2d rightSide(gx.dot(s * difference), gy.dot(s * difference));
    patch.shift = (tensor + Matx22d::eye() * (kShiftDamping * trace(tensor))).inv() * rightSide;

    // The information is the structure tensor over the residual's variance. Here the tensor multiplies A's
    // gradients with B's: noise is independent between the two, so it does not pass for texture.
    const double mixed = (s(Ax, By) + s(Ay, Bx)) / 2;
    const double noise =
        std::max((difference.dot(s * difference) - rightSide.dot(patch.shift)) / count, kFlat);
    const Matx22d information = Matx22d(s(Ax, Bx), mixed, mixed, s(Ay, By)) * (gain / (noise * kNoiseArea));
    patch.isotropy = isotropyOf(information);
    // Adds kLeastMatchSigma^2 to the variance in each direction.
    patch.information = withEigenvalues(information, [](double value) {
        return value > 0 ? 1 / (1 / value + kLeastMatchSigma * kLeastMatchSigma) : 0;
    });
    return patch;
}

} // namespace

Match Match::inCoordinates(const Motion& fromChange, const Motion& toChange) const
{
    // The information is transformed by the Jacobian of `toChange`, taken by finite differences.
    const Vec2d at = moved(toChange, to);
    const Vec2d right = moved(toChange, to + Vec2d(1, 0)) - at, down = moved(toChange, to + Vec2d(0, 1)) - at;
    const Matx22d back = Matx22d(right[0], down[0], right[1], down[1]).inv();
    return {moved(fromChange, from), at, back.t() * information * back, weight};
}

Comparison comparePatches(const Level& level, const Motion& motion)
{
    const Mat1f second = warpedBack(level.second, motion);
    const int side =
        std::max(kLeastPatchSide, cvRound(std::sqrt(static_cast<double>(second.total()) / kPatchesPerLevel)));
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
    forEachTask(grid.area(), [&](int i) { patches[i] = measurePatch(level.first, second, areaOf(i)); });

    // squares / energy is the energy-weighted mean energy: that of a typical textured patch.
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
        const double weight = patch.energy / (patch.energy + kHalfWeightEnergy * squares / energy);
        // The shift's length counts only the directions in which the patch is well located. It is NaN if
        // there are none, which fails the test below.
        const double precision = largestEigenvalue(patch.information);
        const double shift = std::sqrt(patch.shift.dot(patch.information * patch.shift) / precision);
        result.patches += patch.isVisible;
        weights += weight;
        if (!(patch.correlation >= kMatchCorrelation && shift <= kLongestMatchShift))
            continue;
        const Rect area = areaOf(i);
        const Vec2d centre = Vec2d(area.x, area.y) + centreOf(area.size());
        const Match match{centre, centre + patch.shift, patch.information,
                          kEdgeMatchWeight + (1 - kEdgeMatchWeight) * patch.isotropy};
        result.matches.push_back(match.inCoordinates(Motion::eye(), motion));
        if (patch.correlation >= kAgreeingCorrelation && shift <= kAgreeingShift &&
            precision * kMostAgreeingSigma * kMostAgreeingSigma >= 1)
        {
            ++result.agreeing;
            result.agreement += weight;
            result.score += match.weight;
        }
    }
    result.agreement /= weights;
    return result;
}

} // namespace cv::epgif::align
