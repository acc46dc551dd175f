// AnisGF: plain coefficients, averaged with weights that fall steeply with the guide's variance.

#include "guided/box/aggregation.hpp"
#include "guided/box/anisotropic.hpp"
#include "guided/box/moments.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::box {
namespace {

constexpr double kWeightEpsilon = 1.0 / 256;
constexpr double kAdaptiveFactor = 0.0002;

/// Makes room for every window that overlaps the image.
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

/// One weight for all channels.
Mat1d flatnessWeights(const Task& task, const Window& window)
{
    Mat1d weights(window.area().size(), 0.0);
    double noise = 0;
    for (int c = 0; c < task.inputs.guide.channels(); ++c)
    {
        const Plane guide = padded(task.inputs.guide.plane(c), task.recipe);
        const WindowMean mean(window, guide.known);
        weights = cv::max(Mat(weights), Mat(mean.variance(guide.values, mean(guide.values))));
        noise = std::max(noise, task.statistics[c].noiseVariance);
    }
    const double area = std::pow(2 * task.recipe.radius + 1, 2);
    const double alpha = std::max(std::log10(task.recipe.lambda) + 3, 0.0);
    for (double& value : weights)
    {
        const double roughness = std::pow(area * std::max(value - noise, 0.0), alpha);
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
    const Mat1d flatness = flatnessWeights(task, window);
    for (int group = 0; group < inputs.groups(); ++group)
    {
        const Plane guide = inputs.guide.plane(group), outer = padded(guide, recipe);
        for (int channel = inputs.sourcesOf(group).start; channel < inputs.sourcesOf(group).end; ++channel)
        {
            const Plane inner = inputs.source.plane(channel), source = padded(inner, recipe);
            const WindowMean mean(window, productOf(outer.known, source.known));
            const Regression fit(mean, outer.values, source.values);
            const Mat1d a = recipe.adaptive
                                ? fit.adaptiveSlope(kAdaptiveFactor * (2 * recipe.radius + 1) * recipe.lambda)
                                : Mat1d(fit.cov / (fit.varG + recipe.lambda));
            const WeightedAverage average(window, productOf(mean.coverage(), flatness));
            Coefficients bar{{average(a)(image)}, average(fit.intercept(a))(image)};
            if (!guide.known.empty())
                useMeanWithoutGuide(bar, average(fit.meanX)(image), guide.known);
            writer.store(channel, inner, bar, evaluate(bar, {guide}));
        }
    }
}

} // namespace cv::epgif::box
