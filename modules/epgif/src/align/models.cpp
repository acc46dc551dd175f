// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/models.hpp"

#include "align/constants.hpp"

#include <cfloat>

namespace cv::epgif::align {
namespace {

/// The models, by their number of parameters. A model with n uses the first n of motionOf(), and leaves the
/// others at 0.
constexpr int kShift = 2, kRotation = 3, kZoom = 4, kHomography = 8;

using Parameters = Vec<double, kHomography>;

/// The parameters are the shift in x and y, the rotation, the zoom, two of stretch and shear, and two of
/// perspective. All zeros give the identity.
Motion motionOf(const Parameters& p)
{
    const Motion distortion(1 + p[3] + p[4], p[5], 0, p[5], 1 + p[3] - p[4], 0, p[6], p[7], 1);
    return shiftBy({p[0], p[1]}) * rotationBy(p[2]) * distortion;
}

/// The Geman-McClure loss: 0 for a match that `motion` fits exactly, rising towards 1 for an outlier.
double lossOf(const Match& match, const Motion& motion, double lossScale = kLossScale)
{
    const double squared = match.squaredError(motion);
    return squared < DBL_MAX ? squared / (squared + lossScale * lossScale) : 1;
}

/// A match's weight in iteratively reweighted least squares for that loss.
double robustWeightOf(const Match& match, const Motion& motion, double lossScale = kLossScale)
{
    const double inlier = 1 - lossOf(match, motion, lossScale);
    return match.weight * inlier * inlier;
}

double costOf(const std::vector<Match>& matches, const Motion& motion)
{
    double cost = 0;
    for (const Match& match : matches)
        cost += match.weight * lossOf(match, motion);
    return cost;
}

/// Improves `motion` by one Gauss-Newton step in the first `Count` parameters. The matches are weighted by
/// how well the motion `weightsFrom` fits them.
template <int Count>
Motion gaussNewtonStep(const std::vector<Match>& matches, const Motion& motion, const Motion& weightsFrom,
                       double lossScale)
{
    Matx<double, Count, Count> normal;
    Vec<double, Count> rightSide;
    for (const Match& match : matches)
    {
        const Vec2d at = moved(motion, match.from);
        const double x = at[0], y = at[1];
        // The derivatives of the moved point by the parameters of motionOf(), at 0.
        const Matx<double, 2, kHomography> all{1, 0, -y, x, x,  y, -x * x, -x * y,
                                               0, 1, x,  y, -y, x, -x * y, -y * y};
        const auto jacobian = all.get_minor<2, Count>(0, 0);
        const Matx<double, Count, 2> weighted =
            jacobian.t() * (match.information * robustWeightOf(match, weightsFrom, lossScale));
        normal += weighted * jacobian;
        rightSide += weighted * (match.to - at);
    }
    constexpr double kDamping = 1e-9; // Holds a parameter that the matches do not constrain.
    normal += Matx<double, Count, Count>::eye() * (kDamping * trace(normal));
    const Vec<double, Count> solution = normal.solve(rightSide, DECOMP_CHOLESKY);
    Parameters step;
    std::copy_n(solution.val, Count, step.val);
    return motionOf(step) * motion;
}

/// Fits one model twice, with kStrictScales and kGraduatedScales, and returns the fit of lower cost.
template <int Count>
Motion fitModel(const std::vector<Match>& matches, const Motion& guess)
{
    Motion best = Motion::eye();
    double least = DBL_MAX;
    const auto fitFrom = [&](const auto& scales) {
        // `guess` may lie outside this model, so start from the identity and fit the inliers of `guess`.
        Motion motion = Motion::eye();
        for (int i = 0; i < 2; ++i)
            motion = gaussNewtonStep<Count>(matches, motion, guess, kLossScale * scales.front());
        for (const double scale : scales)
            motion = gaussNewtonStep<Count>(matches, motion, motion, kLossScale * scale);
        if (const double cost = costOf(matches, motion); cost < least)
        {
            least = cost;
            best = motion;
        }
    };
    fitFrom(kStrictScales);
    fitFrom(kGraduatedScales);
    return best;
}

/// The root mean square distance between two motions, over the inliers of the first.
double distanceBetween(const std::vector<Match>& matches, const Motion& motion, const Motion& other)
{
    double squares = 0, weights = 0;
    for (const Match& match : matches)
    {
        const double weight = robustWeightOf(match, motion) * trace(match.information);
        squares += weight * norm(moved(motion, match.from) - moved(other, match.from), NORM_L2SQR);
        weights += weight;
    }
    return std::sqrt(squares / weights);
}

} // namespace

Motion fitMotion(const std::vector<Match>& matches, const Motion& guess, Size size)
{
    if (matches.empty())
        return guess;
    // In coordinates from -1 to 1, all the parameters have the same order of magnitude.
    const Motion toUnit = zoomBy(2.0 / std::max(size.width, size.height)) * shiftBy(-centreOf(size));
    std::vector<Match> scaled(matches.size());
    for (size_t i = 0; i < matches.size(); ++i)
        scaled[i] = matches[i].inCoordinates(toUnit, toUnit);

    const Motion start = inCoordinates(toUnit, guess);
    Motion best = start;
    double least = DBL_MAX;
    const auto consider = [&](const Motion& motion, int count) {
        const int extra = std::max(count - kRotation, 0);
        const double cost = costOf(scaled, motion) * (1 + kExtraParameterFraction * extra) +
                            kParameterCost * count + kExtraParameterCost * extra;
        if (cost < least)
        {
            least = cost;
            best = motion;
        }
    };
    consider(fitModel<kShift>(scaled, start), kShift);
    consider(fitModel<kRotation>(scaled, start), kRotation);
    consider(fitModel<kZoom>(scaled, start), kZoom);
    consider(fitModel<kHomography>(scaled, start), kHomography);
    const Motion motion = inCoordinates(toUnit.inv(), best);
    return motion * (1 / motion(2, 2));
}

double supportFor(const std::vector<Match>& matches, const Motion& motion, const Motion& rival)
{
    double support = 0;
    for (const Match& match : matches)
        support += isotropyOf(match.information) *
                   std::max(robustWeightOf(match, motion) - robustWeightOf(match, rival), 0.0);
    return support;
}

RoundingErrors roundingErrorsOf(const std::vector<Match>& matches, const Motion& motion)
{
    Vec2d sum;
    double weights = DBL_MIN;
    for (const Match& match : matches)
    {
        const double weight = robustWeightOf(match, motion) * trace(match.information);
        sum += (moved(motion, match.from) - match.from) * weight;
        weights += weight;
    }
    const Motion wholeShift = shiftBy(Vec2d(cvRound(sum[0] / weights), cvRound(sum[1] / weights)));
    const bool moves = costOf(matches, motion) + kParameterCost * kShift < costOf(matches, Motion::eye());
    return {wholeShift, distanceBetween(matches, motion, wholeShift),
            moves ? distanceBetween(matches, motion, Motion::eye()) : 0};
}

} // namespace cv::epgif::align
