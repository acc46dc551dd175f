// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/recipes.hpp"

#include "refine/matte/constants.hpp"

#include "opencv2/epgif/refine.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// A steep filter whose result stays within 0 and 1.
SteepRecipe matteFilter(int radius, float lambda, float beta, float gamma, float contrast)
{
    return {radius, lambda, lambda, beta, gamma, kMatteLeastVariance, contrast, 0, 1};
}

MatteRecipe binaryRecipe()
{
    MatteRecipe recipe{};
    recipe.first = {kBinaryFirstSteps, kBinaryFirstPull, kBinaryFirstMomentum,
                    matteFilter(kBinaryFirstRadius, kBinaryFirstLambda, kBinaryFirstBeta, kBinaryFirstGamma,
                                kBinaryFirstContrast)};
    recipe.later = {kBinaryLaterSteps, kBinaryLaterPull, kBinaryLaterMomentum,
                    matteFilter(kBinaryLaterRadius, kBinaryLaterLambda, kBinaryLaterBeta, kBinaryLaterGamma,
                                kBinaryLaterContrast)};
    recipe.doubling = matteFilter(kBinaryDoublingRadius, kBinaryDoublingLambda, kBinaryDoublingBeta,
                                  kBinaryDoublingGamma, kBinaryDoublingContrast);
    recipe.lastDoubling =
        matteFilter(kBinaryLastDoublingRadius, kBinaryLastDoublingLambda, kBinaryLastDoublingBeta,
                    kBinaryLastDoublingGamma, kBinaryLastDoublingContrast);
    recipe.leastUncertainty = kBinaryLeastUncertainty;
    recipe.hardens = true;
    return recipe;
}

MatteRecipe probabilityRecipe()
{
    MatteRecipe recipe{};
    recipe.first = {kProbabilityFirstSteps, kProbabilityFirstPull, kProbabilityFirstMomentum,
                    matteFilter(kProbabilityFirstRadius, kProbabilityFirstLambda, kProbabilityFirstBeta,
                                kProbabilityFirstGamma, kProbabilityFirstContrast)};
    recipe.later = {kProbabilityLaterSteps, kProbabilityLaterPull, kProbabilityLaterMomentum,
                    matteFilter(kProbabilityLaterRadius, kProbabilityLaterLambda, kProbabilityLaterBeta,
                                kProbabilityLaterGamma, kProbabilityLaterContrast)};
    recipe.doubling =
        matteFilter(kProbabilityDoublingRadius, kProbabilityDoublingLambda, kProbabilityDoublingBeta,
                    kProbabilityDoublingGamma, kProbabilityDoublingContrast);
    recipe.lastDoubling = matteFilter(kProbabilityLastDoublingRadius, kProbabilityLastDoublingLambda,
                                      kProbabilityLastDoublingBeta, kProbabilityLastDoublingGamma,
                                      kProbabilityLastDoublingContrast);
    recipe.leastUncertainty = kProbabilityLeastUncertainty;
    recipe.hardens = true;
    return recipe;
}

MatteRecipe coverageRecipe()
{
    MatteRecipe recipe{};
    recipe.first = {kCoverageFirstSteps, kCoverageFirstPull, kCoverageFirstMomentum,
                    matteFilter(kCoverageFirstRadius, kCoverageFirstLambda, kCoverageFirstBeta,
                                kCoverageFirstGamma, kCoverageFirstContrast)};
    recipe.later = {kCoverageLaterSteps, kCoverageLaterPull, kCoverageLaterMomentum,
                    matteFilter(kCoverageLaterRadius, kCoverageLaterLambda, kCoverageLaterBeta,
                                kCoverageLaterGamma, kCoverageLaterContrast)};
    recipe.last = {kCoverageLastSteps, kCoverageLastPull, kCoverageLastMomentum,
                   matteFilter(kCoverageLastRadius, kCoverageLastLambda, kCoverageLastBeta,
                               kCoverageLastGamma, kCoverageLastContrast)};
    recipe.doubling = matteFilter(kCoverageDoublingRadius, kCoverageDoublingLambda, kCoverageDoublingBeta,
                                  kCoverageDoublingGamma, kCoverageDoublingContrast);
    recipe.lastDoubling =
        matteFilter(kCoverageLastDoublingRadius, kCoverageLastDoublingLambda, kCoverageLastDoublingBeta,
                    kCoverageLastDoublingGamma, kCoverageLastDoublingContrast);
    recipe.leastUncertainty = kCoverageLeastUncertainty;
    recipe.hardens = false;
    return recipe;
}

} // namespace

MatteRecipe matteRecipeFor(int kind, const ChromaState& chroma)
{
    MatteRecipe recipe = kind == MASK_BINARY        ? binaryRecipe()
                         : kind == MASK_PROBABILITY ? probabilityRecipe()
                                                    : coverageRecipe();
    if (chroma.absent)
        for (MatteStage* stage : {&recipe.first, &recipe.later})
        {
            stage->filter.radius = std::min(stage->filter.radius, kGreyRadius);
            stage->pull = std::max(stage->pull, kind == MASK_BINARY ? kGreyBinaryPull : kGreySoftPull);
        }
    return recipe;
}

SteepRecipe blurredDoubling()
{
    return matteFilter(kBlurredRadius, kBlurredLambda, kBlurredBeta, kBlurredGamma, kBlurredContrast);
}

SteepRecipe allowingForJpeg(SteepRecipe filter, int level, const ChromaState& chroma)
{
    const float loss = chroma.loss * std::pow(kJpegLossPerLevel, static_cast<float>(std::max(level - 1, 0)));
    filter.lambda += kJpegLambda * loss;
    filter.chromaLambda += (level == 0 ? kJpegFinestChromaLambda : kJpegChromaLambda) * loss;
    filter.contrast += kJpegContrast * loss;
    return filter;
}

} // namespace cv::epgif::refine
