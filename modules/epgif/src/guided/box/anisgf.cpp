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

struct Fitted
{
    Plane guide, source;
    Regression fit;
    Mat1d coverage; ///< Empty without holes.
};

/// Pads a plane by two radii, so that it holds every window that overlaps the image.
Plane padded(const Plane& plane, const Recipe& recipe)
{
    const auto pad = [&, margin = 2 * recipe.radius](const Mat1d& inner) {
        Mat1d outer;
        if (!inner.empty())
            copyMakeBorder(inner, outer, margin, margin, margin, margin,
                           recipe.reflected ? BORDER_REFLECT : BORDER_REPLICATE);
        return outer;
    };
    return {pad(plane.values), pad(plane.known)};
}

/// Each window's weight, shared by all channels. `weights` comes in as the largest variance of any guide
/// channel, and is overwritten.
Mat1d flatnessWeights(const Task& task, Mat1d weights)
{
    double noise = 0;
    for (const GuideStatistics& channel : task.statistics)
        noise = std::max(noise, channel.noiseVariance);
    const double area = std::pow(2 * task.recipe.radius + 1, 2);
    const double alpha = std::max(std::log10(task.recipe.lambda) + 3, 0.0);
    for (double& value : weights)
    {
        const double excess = area * std::max(value - noise, 0.0),
                     roughness = alpha == 1 ? excess : std::pow(excess, alpha);
        value = kWeightEpsilon / (std::min(roughness, 1e200) + kWeightEpsilon);
    }
    return weights;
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
    const Inputs& inputs = task.inputs;
    const Recipe& recipe = task.recipe;
    const Rect image(Point(2 * recipe.radius, 2 * recipe.radius), inputs.size());
    const Window window(image.size() + Size(image.tl()) * 2, recipe.radius, false);
    const auto regressed = [&](const Plane& guide, const Plane& source) {
        const Plane outer = padded(guide, recipe), other = &source == &guide ? outer : padded(source, recipe);
        const WindowMean mean(window, &source == &guide ? outer.known : productOf(outer.known, other.known));
        return Fitted{guide, source, Regression(mean, outer.values, other.values), mean.coverage()};
    };
    // Regressing the guide on itself costs only its mean and variance. If the image guides itself, that is
    // also the final fit, so it is kept.
    std::vector<Fitted> own;
    Mat1d variance(window.area().size(), 0.0);
    for (int group = 0; group < inputs.groups(); ++group)
    {
        const Plane guide = inputs.guide.plane(group);
        Fitted fitted = regressed(guide, guide);
        variance = mapped([](double a, double b) { return std::max(a, b); }, variance, fitted.fit.varG);
        if (inputs.selfGuided && inputs.source.weights.empty() && group < kMostKeptChannels)
            own.push_back(std::move(fitted));
    }
    const Mat1d flatness = flatnessWeights(task, variance);
    const WeightedAverage withoutHoles(window, flatness);
    for (int group = 0; group < inputs.groups(); ++group)
    {
        const bool kept = group < static_cast<int>(own.size());
        const Plane guide = kept ? own[group].guide : inputs.guide.plane(group);
        for (int channel = inputs.sourcesOf(group).start; channel < inputs.sourcesOf(group).end; ++channel)
        {
            const Fitted fitted = kept ? own[group] : regressed(guide, inputs.source.plane(channel));
            const Regression& fit = fitted.fit;
            const Mat1d a = recipe.adaptive
                                ? fit.adaptiveSlope(kAdaptiveFactor * (2 * recipe.radius + 1) * recipe.lambda)
                                : Mat1d(fit.cov / (fit.varG + recipe.lambda));
            const WeightedAverage average =
                fitted.coverage.empty() ? withoutHoles
                                        : WeightedAverage(window, productOf(fitted.coverage, flatness));
            Coefficients bar{{average(a)(image)}, average(fit.intercept(a))(image)};
            if (!guide.known.empty())
                useMeanWithoutGuide(bar, average(fit.meanX)(image), guide.known);
            writer.store(channel, fitted.source, bar, evaluate(bar, {guide}));
        }
    }
}

} // namespace cv::epgif::box
