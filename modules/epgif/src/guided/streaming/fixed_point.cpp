// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/streaming/fixed_point.hpp"

#include "guided/streaming/plan.hpp"
#include "image/arrays.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

namespace cv::epgif::streaming {
namespace {

/// The least lambda for which moments may be summed in floats, as a share of the square of the guide's
/// largest magnitude. Cancellation puts a variance off by about 1e-7 of that square, and by up to 2e-6 if the
/// sums drift too.
constexpr double kLeastLambdaOfExactSums = 1e-3, kLeastLambdaOfDriftingSums = 4e-3;
/// The same for the quantised moments of an image that guides itself, and for beta too. It can be lower,
/// since that result moves by a variance's error over the root of lambda, and not over lambda.
constexpr double kLeastLambdaOfQuantisedSums = 1e-4;
/// Quantised moments add up to 1e-4 of the limit to the deviation of faint noise. EPGIF's mean deviation must
/// dwarf that: this is the least sigmaBars, as a share of the limit's square.
constexpr double kLeastSigmaBars = 4e-4;
/// The most pixels in a window whose quantised terms, each up to 2^22, still sum within an int.
constexpr int kLargestQuantisedArea = 511;
/// The largest source magnitude, in working units. Errors grow with the magnitude, and the tolerance does
/// not.
constexpr double kLargestFixedSource = 2;
/// The most that fixed point may change a result, as a share of the source's limit.
constexpr double kCoarsestResult = 1e-5;
/// As kCoarsestResult for weighted windows, in the worst case: every window over a pixel has the least
/// weight, and all round the same way.
constexpr double kCoarsestWeightedResult = 2.5e-4;

bool holdsBytes(const Signal& signal)
{
    return signal.pixels.depth() == CV_8U;
}

/// The largest magnitude to allow for in a signal, in row units: 128 for bytes, and otherwise four times the
/// sample's peak, up to `most`. Returns 0, which rules fixed point out, if the data exceeds `most` or its
/// sample is flat, and for doubles and wide integers, whose users want their precision.
double limitOf(const Signal& signal, double most)
{
    if (holdsBytes(signal))
        return kByteOrigin <= most ? kByteOrigin : 0;
    return signal.peak <= most && exactDepth(signal.pixels.depth()) == CV_32F
               ? std::min(4 * signal.peak, most)
               : 0;
}

/// A closer limit than limitOf(), since the error of quantised moments grows with its square. It is taken
/// from whole rows, so that even rare highlights seldom send a tile back.
double closeLimitOf(const Signal& signal)
{
    constexpr int kMostRows = 128, kLeastSpacing = 8;
    constexpr double kHeadroom = 1.125;
    const Mat& image = signal.pixels;
    const int spacing = std::max(kLeastSpacing, image.rows / kMostRows);
    const Mat rows(divUp(image.rows, spacing), image.cols * image.channels(), image.depth(), image.data,
                   image.step * spacing);
    double lowest = 0, highest = 0;
    minMaxIdx(rows, &lowest, &highest);
    const auto [least, most] = std::minmax_element(signal.origins.begin(), signal.origins.end());
    return kHeadroom * std::max(highest - *least, *most - lowest) / signal.range;
}

/// The limit for quantised moments, or 0 if they would be too coarse.
double quantisedLimit(const Plan& plan)
{
    // Quantising puts the slope of a nearly flat window far off. That is harmless on the window's own pixels,
    // but not on the full-size detail that shrinking left out.
    if (plan.task.shrunk)
        return 0;
    const Signal& image = plan.task.inputs.guide;
    const int depth = image.pixels.depth();
    const double variance = plan.weighsMisfit() ? std::min(plan.lambda, plan.recipe.beta) : plan.lambda,
                 most = std::min(std::sqrt(variance / kLeastLambdaOfQuantisedSums), kLargestFixedSource);
    if ((depth != CV_16U && depth != CV_16S && depth != CV_32F) || !image.weights.empty() ||
        plan.windowArea() > kLargestQuantisedArea || limitOf(image, most) == 0)
        return 0;
    // A CV_16U image that uses most of its range gets a limit that it cannot exceed.
    const double whole = (nominalRange(depth) + 1) / image.range,
                 limit = depth == CV_16U && 2 * image.peak > whole ? whole : closeLimitOf(image);
    return limit <= most ? limit : 0;
}

/// The largest factor by which `count` values up to `bound` can be scaled, and still sum within an int.
double largestScale(double bound, double count)
{
    return 0.9 * INT_MAX / (bound * count);
}

/// As largestScale(), but a power of two, so that scaling does not round.
double scaleFor(double bound, double count)
{
    return std::exp2(std::floor(std::log2(largestScale(bound, count))));
}

/// The largest magnitudes of the slopes and of b, for data within the limits `guide` and `source`.
std::pair<double, double> coefficientBounds(const Plan& plan, double guide, double source)
{
    if (plan.selfGuidedGrey)
        return {1, source};
    // The slope cov / (var + lambda) is at most source sqrt(var) / (var + lambda), which peaks where var
    // equals lambda.
    const double slope = source / (2 * std::sqrt(plan.lambda));
    return {slope, source + slope * guide * std::sqrt(plan.guides)};
}

} // namespace

std::optional<FixedPoint> chooseFixedPoint(const Plan& plan)
{
    const Inputs& inputs = plan.task.inputs;
    const bool plain = isPlainGif(plan.recipe);
    const double area = plan.windowArea();
    if (!plain && !plan.selfGuidedGrey)
        return {};
    const bool quantised = !plain && plan.arithmetic == Arithmetic::Doubles;
    const bool exact = holdsBytes(inputs.guide) && holdsBytes(inputs.source) && plan.hasSmallWindows();
    const double widest =
        plain ? std::sqrt(plan.lambda / (exact ? kLeastLambdaOfExactSums : kLeastLambdaOfDriftingSums))
              : HUGE_VAL;
    double guide = limitOf(inputs.guide, widest),
           source = limitOf(inputs.source, kLargestFixedSource / plan.source.step);
    if (inputs.selfGuided)
        guide = source = quantised ? quantisedLimit(plan) : std::min(guide, source);
    if (!(std::min(guide, source) > 1e-15) || area == 1)
        return {};

    const auto [slope, intercept] = coefficientBounds(plan, guide, source);
    const double slopeScale = scaleFor(slope, area),
                 interceptScale = quantised ? slopeScale / source : scaleFor(intercept, area);
    const double error = 0.5 * (plan.guides * guide / slopeScale + 1 / interceptScale) / source;
    if (error > (plan.weighsMisfit() ? kCoarsestWeightedResult * kWeightFloor : kCoarsestResult) ||
        std::max(slopeScale, interceptScale) > 1e30)
        return {};
    return FixedPoint{
        guide, source, FixedScales{static_cast<float>(slopeScale), static_cast<float>(interceptScale)},
        plain ? Arithmetic::Floats : (quantised ? Arithmetic::Quantised : plan.arithmetic), !exact};
}

std::optional<FixedPoint> chooseFixedPointWithHoles(const Plan& plan)
{
    const Signal& source = plan.task.inputs.source;
    const double area = plan.windowArea();
    if (!plan.fixedPoint || plan.fitting != Fitting::GreyPair || !source.weights.empty() ||
        area > kLargestQuantisedArea)
        return {};
    FixedPoint chosen{
        plan.fixedPoint->guideLimit, plan.fixedPoint->sourceLimit, {}, Arithmetic::Quantised, false};
    // W shares the slopes' scale, and is 1 / area in a window with a single pixel.
    const auto [slope, intercept] = coefficientBounds(plan, chosen.guideLimit, chosen.sourceLimit);
    const double slopeScale = largestScale(std::max(slope, 1.0), area),
                 interceptScale = largestScale(intercept, area);
    const double error =
        0.5 * area * ((chosen.guideLimit + chosen.sourceLimit) / slopeScale + 1 / interceptScale);
    if (error <= kCoarsestWeightedResult * (holdsBytes(source) ? kByteOrigin : source.peak))
        chosen.scales = {static_cast<float>(slopeScale), static_cast<float>(interceptScale)};
    return chosen;
}

bool suitsStatistics(const Plan& plan, Range groups, const Statistics& guesses)
{
    // EPGIF only. GGIF's statistics need window moments too, but quantising would skew them in flat areas.
    if (!plan.fixedPoint || plan.fixedPoint->arithmetic != Arithmetic::Quantised ||
        plan.recipe.edges != EdgeModel::Perceptual)
        return false;
    const double least = kLeastSigmaBars * plan.fixedPoint->guideLimit * plan.fixedPoint->guideLimit;
    return std::all_of(guesses.begin() + groups.start, guesses.begin() + groups.end,
                       [=](const GuideStatistics& guess) { return guess.sigmaBars >= least; });
}

} // namespace cv::epgif::streaming
