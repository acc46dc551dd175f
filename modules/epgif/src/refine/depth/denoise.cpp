// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/denoise.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
#include "refine/steep/filter.hpp"

namespace cv::epgif::refine {
namespace {

/// Three passes of the steep filter. denoised() multiplies each beta by the variance of the noise.
struct Denoising
{
    SteepRecipe byColor;
    float farthest; ///< How far that first pass may move a measurement, in deviations of the noise.
    /// Guided by the estimate so far, the luma and one chroma. So `lambda` is for the estimate, and
    /// `chromaLambda` for both colours; denoised() multiplies it by the deviation of the noise.
    SteepRecipe byEstimate[2];
    float feedback; ///< How much of what was removed goes back in before the last pass.
};

SteepRecipe denoisingPass(int radius, float lambda, float chromaLambda, float beta, float gamma)
{
    return {radius, lambda, chromaLambda, beta, gamma, kDepthLeastVariance};
}

Denoising denoisingAtFullSize()
{
    Denoising recipe{};
    recipe.byColor = denoisingPass(kDenoiseFullFirstRadius, kDenoiseFullFirstLambda,
                                   kDenoiseFullFirstChromaLambda, kDenoiseFullFirstBeta, 0);
    recipe.farthest = kDenoiseFullFirstFarthest;
    recipe.byEstimate[0] = denoisingPass(kDenoiseFullSecondRadius, kDenoiseFullSecondLambda,
                                         kDenoiseFullSecondColorLambda, kDenoiseFullSecondBeta, 0);
    recipe.byEstimate[1] = denoisingPass(kDenoiseFullThirdRadius, kDenoiseFullThirdLambda,
                                         kDenoiseFullThirdColorLambda, kDenoiseFullThirdBeta, 0);
    recipe.feedback = kDenoiseFullFeedback;
    return recipe;
}

Denoising denoisingBeforeEnlarging()
{
    Denoising recipe{};
    recipe.byColor =
        denoisingPass(kDenoiseSmallFirstRadius, kDenoiseSmallFirstLambda, kDenoiseSmallFirstChromaLambda,
                      kDenoiseSmallFirstBeta, kDenoiseSmallFirstGamma);
    recipe.farthest = kDenoiseSmallFirstFarthest;
    recipe.byEstimate[0] =
        denoisingPass(kDenoiseSmallSecondRadius, kDenoiseSmallSecondLambda, kDenoiseSmallSecondColorLambda,
                      kDenoiseSmallSecondBeta, kDenoiseSmallSecondGamma);
    recipe.byEstimate[1] = denoisingPass(kDenoiseSmallThirdRadius, kDenoiseSmallThirdLambda,
                                         kDenoiseSmallThirdColorLambda, kDenoiseSmallThirdBeta, 0);
    return recipe;
}

} // namespace

Mat1f denoised(const Colors& colors, const Measurements& depth, const Mat1f& filled, bool enlargedNext)
{
    const Denoising recipe = enlargedNext ? denoisingBeforeEnlarging() : denoisingAtFullSize();
    const float noise = depth.noise;
    Mat1f weights = newPlane(filled.size()), estimate, next;
    const auto raised = [](float weight) { return weight + kDenoiseFillWeight; };
    mapPlane(weights, raised, depth.weights);
    const auto filter = [&](const Colors& guide, const Mat1f& source, SteepRecipe pass) {
        pass.beta *= noise * noise;
        filterSteeply(guide, source, weights, pass, next);
        std::swap(estimate, next);
    };
    const auto keepNearMeasured = [&](float deviations) {
        const auto kept = [limit = deviations * noise](float value, float measured, float weight) {
            return weight > 0 ? bounded(value, measured - limit, measured + limit) : value;
        };
        mapPlane(estimate, kept, estimate, filled, depth.weights);
    };

    filter(colors, filled, recipe.byColor);
    keepNearMeasured(recipe.farthest);

    const Colors::Planes planes = colors.planes();
    Mat1f guiding = newPlane(filled.size()), chroma = newPlane(filled.size());
    mapPlane(chroma, std::minus<>(), planes[1], planes[2]);
    const auto fedBack = [share = recipe.feedback](float value, float measured, float weight) {
        return value + share * weight * (measured - value);
    };
    for (int i = 0; i < 2; ++i)
    {
        estimate.convertTo(guiding, CV_32F, kDenoiseGuideNoise / noise);
        if (i > 0)
            mapPlane(estimate, fedBack, estimate, filled, depth.weights);
        SteepRecipe pass = recipe.byEstimate[i];
        pass.chromaLambda *= noise;
        filter(Colors({guiding, planes[0], chroma}), estimate, pass);
    }
    keepNearMeasured(kDenoiseFarthest);
    return estimate;
}

} // namespace cv::epgif::refine
