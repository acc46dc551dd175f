// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// AnisGF (Ochotorena and Yamashita, "Anisotropic Guided Filtering"): GIF's coefficients, averaged with
// weights that fall steeply with the guide's variance. doc/maths.md gives the equations and their constants.

#include "guided/box/aggregation.hpp"
#include "guided/box/anisotropic.hpp"
#include "guided/box/moments.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::box {
namespace {

constexpr double kWeightEpsilon = 1.0 / 256;
constexpr double kAdaptiveFactor = 0.0002;

/// The most channels whose fits are kept for reuse. More would exceed what enoughMemory() allows for.
constexpr int kMostKeptChannels = 4;
constexpr int kLeastBatchSide = 128; ///< In windows.

struct Fitted
{
    Plane guide, source;
    Regression fit;
    Values coverage; ///< Empty without holes.
};

/// Over the windows that hold each pixel: the sums of their weights, and of what they weigh.
struct WeightedSums
{
    Values weight, a, b, meanX;
};

/// Each window's weight, shared by all channels. `variance` is the largest of any guide channel.
Values flatnessWeights(const Task& task, const Values& variance)
{
    double noise = 0;
    for (const GuideStatistics& channel : task.statistics)
        noise = std::max(noise, channel.noiseVariance);
    const double area = std::pow(2 * task.recipe.radius + 1, 2);
    const double alpha = std::max(std::log10(task.recipe.lambda) + 3, 0.0);
    Values roughness = area * atLeast(variance - noise, 0);
    if (alpha != 1)
        roughness = mapped([=](double excess) { return std::pow(excess, alpha); }, roughness);
    return kWeightEpsilon / (atMost(roughness, 1e200) + kWeightEpsilon);
}

/// Fits the windows around `centres`, and calls use(channel, its fit, the sums over these windows).
template <class Use>
void sumWindows(const Task& task, const Rect& centres, const Use& use)
{
    const Inputs& inputs = task.inputs;
    const Recipe& recipe = task.recipe;
    const Window window(inputs.size(), recipe.radius, recipe.reflected ? BORDER_REFLECT : BORDER_REPLICATE,
                        centres),
        overPixels(centres.size(), recipe.radius, BORDER_CONSTANT, Rect(-centres.tl(), inputs.size()));
    const auto regressed = [&](const Plane& guide, const Plane& source) {
        const WindowMean mean(window,
                              &source == &guide ? Values(guide.known) : productOf(guide.known, source.known));
        return Fitted{guide, source, Regression(mean, guide.values, source.values), mean.coverage()};
    };
    // Regressing the guide on itself costs only its mean and variance. If the image guides itself, that is
    // also the final fit, so it is kept.
    std::vector<Fitted> own;
    Values variance;
    for (int group = 0; group < inputs.groups(); ++group)
    {
        const Plane guide = inputs.guide.plane(group);
        Fitted fitted = regressed(guide, guide);
        variance = group == 0 ? fitted.fit.varG : atLeast(variance, fitted.fit.varG);
        if (inputs.selfGuided && inputs.source.weights.empty() && group < kMostKeptChannels)
            own.push_back(std::move(fitted));
    }
    const Values flatness = flatnessWeights(task, variance), withoutHoles = overPixels.localSum(flatness);
    for (int group = 0; group < inputs.groups(); ++group)
    {
        const bool kept = group < static_cast<int>(own.size());
        const Plane guide = kept ? own[group].guide : inputs.guide.plane(group);
        for (int channel = inputs.sourcesOf(group).start; channel < inputs.sourcesOf(group).end; ++channel)
        {
            const Fitted fitted = kept ? own[group] : regressed(guide, inputs.source.plane(channel));
            const Regression& fit = fitted.fit;
            const Values a =
                recipe.adaptive ? fit.adaptiveSlope(kAdaptiveFactor * (2 * recipe.radius + 1) * recipe.lambda)
                                : fit.cov / (fit.varG + recipe.lambda);
            const Values weight = productOf(fitted.coverage, flatness);
            const auto sum = [&](const Values& plane) { return overPixels.localSum(Values(weight * plane)); };
            use(channel, fitted,
                WeightedSums{fitted.coverage.empty() ? withoutHoles : overPixels.localSum(weight), sum(a),
                             sum(fit.intercept(a)), guide.known.empty() ? Values() : sum(fit.meanX)});
        }
    }
}

} // namespace

GuideSums sumRoughness(const Task& task, int group, const Rect& area)
{
    const Plane guide = task.inputs.guide.plane(group);
    const Matx13d second(1, -2, 1);
    Mat response, whole(guide.values.size(), CV_8U, Scalar(255));
    sepFilter2D(guide.values, response, CV_64F, second, second, Point(-1, -1), 0, BORDER_REPLICATE);
    if (!guide.known.empty())
        erode(guide.known > 0, whole, Mat());
    GuideSums sums;
    sums.count = countNonZero(whole(area));
    sums.roughness = norm(response(area), NORM_L1, whole(area));
    return sums;
}

void anisgf(const Task& task, const CropWriter& writer)
{
    // Every window that overlaps the image counts. A large radius puts far more of them around the image than
    // in it, so they are taken in batches of about the image's size.
    const Size size = task.inputs.size();
    const Point reach(task.recipe.radius, task.recipe.radius);
    const std::vector<Rect> batches =
        tilesOf(Rect(-reach, Point(size) + reach),
                {std::max(size.width, kLeastBatchSide), std::max(size.height, kLeastBatchSide)});
    std::vector<WeightedSums> totals(task.inputs.source.channels());
    for (const Rect& centres : batches)
        sumWindows(task, centres, [&](int channel, const Fitted& fitted, const WeightedSums& sums) {
            WeightedSums& total = totals[channel];
            for (const auto part :
                 {&WeightedSums::weight, &WeightedSums::a, &WeightedSums::b, &WeightedSums::meanX})
                total.*part = (total.*part).empty() ? sums.*part : total.*part + sums.*part;
            if (centres != batches.back())
                return;
            Coefficients bar{{total.a / total.weight}, total.b / total.weight};
            if (!fitted.guide.known.empty())
                useMeanWithoutGuide(bar, total.meanX / total.weight, fitted.guide.known);
            total = {};
            writer.store(channel, fitted.source, bar, evaluate(bar, {fitted.guide}));
        });
}

} // namespace cv::epgif::box
