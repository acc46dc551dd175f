// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/recipes.hpp"

#include "refine/matte/constants.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// A steep filter whose result stays within 0 and 1.
SteepRecipe matteFilter(int radius, float lambda, float beta, float gamma, float contrast)
{
    return {radius, lambda, lambda, beta, gamma, kMatteLeastVariance, contrast, 0, 1};
}

MatteRecipe roughRecipe(bool binary)
{
    MatteRecipe recipe{};
    if (binary)
    {
        recipe.first = {kBinaryFirstSteps, kBinaryFirstPull, kBinaryFirstMomentum,
                        matteFilter(kBinaryFirstRadius, kBinaryFirstLambda, kBinaryFirstBeta,
                                    kBinaryFirstGamma, kBinaryFirstContrast)};
        recipe.later = {kBinaryLaterSteps, kBinaryLaterPull, kBinaryLaterMomentum,
                        matteFilter(kBinaryLaterRadius, kBinaryLaterLambda, kBinaryLaterBeta,
                                    kBinaryLaterGamma, kBinaryLaterContrast)};
    }
    else
    {
        recipe.first = {kProbabilityFirstSteps, kProbabilityFirstPull, kProbabilityFirstMomentum,
                        matteFilter(kProbabilityFirstRadius, kProbabilityFirstLambda, kProbabilityFirstBeta,
                                    kProbabilityFirstGamma, kProbabilityFirstContrast)};
        recipe.later = {kProbabilityLaterSteps, kProbabilityLaterPull, kProbabilityLaterMomentum,
                        matteFilter(kProbabilityLaterRadius, kProbabilityLaterLambda, kProbabilityLaterBeta,
                                    kProbabilityLaterGamma, kProbabilityLaterContrast)};
    }
    recipe.doubling = matteFilter(kRoughDoublingRadius, kRoughDoublingLambda, kRoughDoublingBeta,
                                  kRoughDoublingGamma, kRoughDoublingContrast);
    recipe.lastDoubling =
        matteFilter(kRoughLastDoublingRadius, kRoughLastDoublingLambda, kRoughLastDoublingBeta,
                    kRoughLastDoublingGamma, kRoughLastDoublingContrast);
    recipe.leastUncertainty = 1;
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

MatteRecipe matteRecipeFor(MaskClass kind, const ChromaState& chroma)
{
    MatteRecipe recipe =
        kind == MaskClass::Coverage ? coverageRecipe() : roughRecipe(kind == MaskClass::Binary);
    if (kind == MaskClass::Network)
    {
        recipe.first.filter.gamma = kNetworkFirstGamma;
        recipe.levels = kNetworkLevels;
    }
    if (chroma.absent)
        for (MatteStage* stage : {&recipe.first, &recipe.later})
        {
            stage->filter.radius = std::min(stage->filter.radius, kGreyRadius);
            stage->pull = std::max(stage->pull, kind == MaskClass::Binary ? kGreyBinaryPull : kGreySoftPull);
        }
    return recipe;
}

SteepRecipe trimapFilter()
{
    return matteFilter(kTrimapRadius, kTrimapLambda, kTrimapBeta, kTrimapGamma, kTrimapContrast);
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
