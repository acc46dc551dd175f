// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/denoise.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/steep/filter.hpp"

namespace cv::epgif::refine {
namespace {

/// Each beta is in variances of the noise.
struct Denoising
{
    SteepRecipe byColor;
    float farthest; ///< In deviations: how far that pass may move a measurement.
    /// Guided by the estimate so far, the luma and one chroma. The colours' lambda is in deviations.
    SteepRecipe byEstimate[2];
    float feedback; ///< How much of what was removed goes back in before the last pass.
};

constexpr Denoising kAtFullSize{
    {1, 0.2f, 0.016f, 1.4f}, 2.5f, {{4, 1e-6f, 0.004f, 0.008f}, {4, 1e-6f, 2, 0.06f}}, 0.5f};
constexpr Denoising kBeforeEnlarging{
    {1, 1.5e-5f, 1e-6f, 1.4f, 0.2f, 1e-3f}, 1.1f, {{1, 8e-6f, 7, 1.4f, 2, 1e-3f}, {1, 4e-6f, 3.5f, 0.9f}}, 0};

/// The estimate guides at a scale where the noise has this deviation.
constexpr float kGuidingNoise = 0.002f;
/// In deviations. What lies farther from its surroundings is the scene's own detail.
constexpr float kFarthestInAll = 5;
constexpr float kFillWeight = 0.01f;

} // namespace

Mat1f denoised(const Colors& colors, const Measurements& depth, const Mat1f& filled, bool enlargedNext)
{
    const Denoising& recipe = enlargedNext ? kBeforeEnlarging : kAtFullSize;
    const float noise = depth.noise;
    Mat1f weights = newPlane(filled.size()), estimate, next;
    const auto raised = [](float weight) { return weight + kFillWeight; };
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
        estimate.convertTo(guiding, CV_32F, kGuidingNoise / noise);
        if (i > 0)
            mapPlane(estimate, fedBack, estimate, filled, depth.weights);
        SteepRecipe pass = recipe.byEstimate[i];
        pass.chromaLambda *= noise;
        filter(Colors({guiding, planes[0], chroma}), estimate, pass);
    }
    keepNearMeasured(kFarthestInAll);
    return estimate;
}

} // namespace cv::epgif::refine
