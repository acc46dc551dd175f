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

/// The largest power of two by which `count` values up to `bound` can be scaled, and still sum within an int.
double scaleFor(double bound, double count)
{
    return std::exp2(std::floor(std::log2(0.9 * INT_MAX / (bound * count))));
}

} // namespace

std::optional<FixedPoint> chooseFixedPoint(const Plan& plan)
{
    const Inputs& inputs = plan.task.inputs;
    const bool plain = isPlainGif(plan.recipe);
    const double area = plan.windowArea();
    if (!plain && (!plan.selfGuidedGrey || plan.arithmetic != Arithmetic::Exact))
        return {};
    const bool exact = holdsBytes(inputs.guide) && holdsBytes(inputs.source) && plan.hasSmallWindows();
    const double widest =
        plain ? std::sqrt(plan.lambda / (exact ? kLeastLambdaOfExactSums : kLeastLambdaOfDriftingSums))
              : HUGE_VAL;
    double guide = limitOf(inputs.guide, widest),
           source = limitOf(inputs.source, kLargestFixedSource / plan.source.step);
    if (inputs.selfGuided)
        guide = source = std::min(guide, source);
    if (!(std::min(guide, source) > 1e-15) || area == 1)
        return {};

    // Bound the coefficients. The slope cov / (var + lambda) is at most source sqrt(var) / (var + lambda),
    // which peaks where var equals lambda.
    const double slope = plan.selfGuidedGrey ? 1 : source / (2 * std::sqrt(plan.lambda));
    const double intercept = plan.selfGuidedGrey ? source : source + slope * guide * std::sqrt(plan.guides);
    const double slopeScale = scaleFor(slope, area), interceptScale = scaleFor(intercept, area);
    const double error = 0.5 * (plan.guides * guide / slopeScale + 1 / interceptScale) / source;
    if (error > (plan.weighsMisfit() ? kCoarsestWeightedResult * kWeightFloor : kCoarsestResult) ||
        std::max(slopeScale, interceptScale) > 1e30)
        return {};
    return FixedPoint{guide,
                      source,
                      {static_cast<float>(slopeScale), static_cast<float>(interceptScale)},
                      plain ? Arithmetic::Floats : Arithmetic::Exact,
                      !exact};
}

} // namespace cv::epgif::streaming
