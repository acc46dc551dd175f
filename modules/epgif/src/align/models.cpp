// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/models.hpp"

#include <cfloat>

namespace cv::epgif::align {
namespace {

/// Each model frees the first so many of the parameters of stepOf().
constexpr int kShift = 2, kRotation = 3, kZoom = 4, kHomography = 8;

/// In standard deviations: a match that is missed by so much costs half as much as one that is plain wrong.
constexpr double kHalfMiss = 1.5;

/// A parameter must save the cost of so many wrong matches of full grip.
constexpr double kParameterCost = 0.25;

/// One beyond a rotation must save so many more, and this share of the whole cost: drifting clouds and the
/// glow around lights mimic it, and a few matches could bend the rest of the frame at will.
constexpr double kBendingCost = 1;
constexpr double kBendingShare = 0.06;

using Parameters = Vec<double, kHomography>;

Motion stepOf(const Parameters& p)
{
    const Motion bend(1 + p[3] + p[4], p[5], 0, p[5], 1 + p[3] - p[4], 0, p[6], p[7], 1);
    return shiftBy({p[0], p[1]}) * turnBy(p[2]) * bend;
}

/// From 0 for a match that is met to 1 for one that is wrong: Geman and McClure's loss.
double lossOf(const Match& match, const Motion& motion, double halfMiss = kHalfMiss)
{
    const double miss = match.missOf(motion);
    return miss < DBL_MAX ? miss / (miss + halfMiss * halfMiss) : 1;
}

double weightOf(const Match& match, const Motion& motion, double halfMiss = kHalfMiss)
{
    const double kept = 1 - lossOf(match, motion, halfMiss);
    return match.grip * kept * kept;
}

double costOf(const std::vector<Match>& matches, const Motion& motion)
{
    double cost = 0;
    for (const Match& match : matches)
        cost += match.grip * lossOf(match, motion);
    return cost;
}

/// One step of Gauss and Newton's method from `motion`, on the matches that `judge` meets.
template <int Count>
Motion improved(const std::vector<Match>& matches, const Motion& motion, const Motion& judge, double halfMiss)
{
    Matx<double, Count, Count> normal;
    Vec<double, Count> pull;
    for (const Match& match : matches)
    {
        const Vec2d at = moved(motion, match.from);
        const double x = at[0], y = at[1];
        const Matx<double, 2, kHomography> all{1, 0, -y, x, x,  y, -x * x, -x * y,
                                               0, 1, x,  y, -y, x, -x * y, -y * y};
        const auto slopes = all.get_minor<2, Count>(0, 0);
        const Matx<double, Count, 2> weighted =
            slopes.t() * (match.certainty * weightOf(match, judge, halfMiss));
        normal += weighted * slopes;
        pull += weighted * (match.to - at);
    }
    constexpr double kDamping = 1e-9; // A parameter on which the matches are silent stays.
    normal += Matx<double, Count, Count>::eye() * (kDamping * trace(normal));
    const Vec<double, Count> solution = normal.solve(pull, DECOMP_CHOLESKY);
    Parameters step;
    std::copy_n(solution.val, Count, step.val);
    return stepOf(step) * motion;
}

/// The better of two local fits of a model: one keeps to the matches that `guess` meets, and the other begins
/// leniently, so that it can leave them.
template <int Count>
Motion fitModel(const std::vector<Match>& matches, const Motion& guess)
{
    Motion best = Motion::eye();
    double least = DBL_MAX;
    const auto fitFrom = [&](std::initializer_list<double> leniencies) {
        Motion motion = Motion::eye();
        for (int i = 0; i < 2; ++i)
            motion = improved<Count>(matches, motion, guess, kHalfMiss * *leniencies.begin());
        for (const double leniency : leniencies)
            motion = improved<Count>(matches, motion, motion, kHalfMiss * leniency);
        if (const double cost = costOf(matches, motion); cost < least)
        {
            least = cost;
            best = motion;
        }
    };
    fitFrom({1, 1, 1});
    fitFrom({8, 4, 2, 1, 1, 1});
    return best;
}

/// The root mean square distance between two motions, where the matches vouch for the first.
double distanceBetween(const std::vector<Match>& matches, const Motion& motion, const Motion& other)
{
    double squares = 0, weights = 0;
    for (const Match& match : matches)
    {
        const double weight = weightOf(match, motion) * trace(match.certainty);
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
    // In these coordinates all parameters are of one magnitude.
    const Motion toUnit = zoomBy(2.0 / std::max(size.width, size.height)) * shiftBy(-centreOf(size));
    std::vector<Match> unit(matches.size());
    for (size_t i = 0; i < matches.size(); ++i)
        unit[i] = matches[i].through(toUnit, toUnit);

    const Motion start = seenThrough(toUnit, guess);
    Motion best = start;
    double least = DBL_MAX;
    const auto consider = [&](const Motion& motion, int count) {
        const int bending = std::max(count - kRotation, 0);
        const double cost = costOf(unit, motion) * (1 + kBendingShare * bending) + kParameterCost * count +
                            kBendingCost * bending;
        if (cost < least)
        {
            least = cost;
            best = motion;
        }
    };
    consider(fitModel<kShift>(unit, start), kShift);
    consider(fitModel<kRotation>(unit, start), kRotation);
    consider(fitModel<kZoom>(unit, start), kZoom);
    consider(fitModel<kHomography>(unit, start), kHomography);
    const Motion motion = seenThrough(toUnit.inv(), best);
    return motion * (1 / motion(2, 2));
}

double supportFor(const std::vector<Match>& matches, const Motion& motion, const Motion& rival)
{
    double support = 0;
    for (const Match& match : matches)
        support +=
            roundnessOf(match.certainty) * std::max(weightOf(match, motion) - weightOf(match, rival), 0.0);
    return support;
}

Nearness nearnessOf(const std::vector<Match>& matches, const Motion& motion)
{
    Vec2d sum;
    double weights = DBL_MIN;
    for (const Match& match : matches)
    {
        const double weight = weightOf(match, motion) * trace(match.certainty);
        sum += (moved(motion, match.from) - match.from) * weight;
        weights += weight;
    }
    const Motion whole = shiftBy(Vec2d(cvRound(sum[0] / weights), cvRound(sum[1] / weights)));
    const bool moves = costOf(matches, motion) + kParameterCost * kShift < costOf(matches, Motion::eye());
    return {whole, distanceBetween(matches, motion, whole),
            moves ? distanceBetween(matches, motion, Motion::eye()) : 0};
}

} // namespace cv::epgif::align
