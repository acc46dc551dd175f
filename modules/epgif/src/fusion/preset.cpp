// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/preset.hpp"

#include "fusion/constants.hpp"

#include "opencv2/epgif/guided.hpp"

namespace cv::epgif::fusion {

namespace {

/// Squared contrast follows the sharpest frame more closely than Mertens's rule. With floors in place of a
/// tie, exposedness decides in flat areas. Measuring the luma at half size scores as well as measuring all
/// colours at full size. The filter's parameters, but for lambda, are those of FUSION_EPGIF_PAPER.
Preset defaultPreset()
{
    Preset preset;
    preset.weights.space = WeightRule::Luma;
    preset.weights.level = 1;
    preset.weights.squaresContrast = true;
    preset.weights.contrastFloor = kDefaultContrastFloor;
    preset.weights.colorFloor = 1;
    preset.weights.tie = 0;
    preset.weights.clippingWidth = kDefaultClippingWidth;
    preset.weights.brightnessPower = kDefaultBrightnessPower;
    const Ptr<EPGIF> filter = createEPGIF(4, kDefaultFilterLambda, 0.35, 1.0 / 50);
    filter->setEdgeSlope(SLOPE_FITTED);
    preset.filter = filter;
    preset.keepsHighlights = true;
    return preset;
}

} // namespace

Preset Preset::of(int method, const Ptr<Filter>& custom)
{
    Preset preset;
    // The numbers of a published method come from its source, which FusionMethod cites.
    switch (method)
    {
    case FUSION_DEFAULT:
        preset = defaultPreset();
        break;
    case FUSION_KOU2017:
        preset.weights.brightnessPower = 2;
        preset.levelsDropped = 2;
        preset.filter = createGGIF(4, 1.0 / 1024);
        preset.clampsWeights = !custom.empty();
        break;
    case FUSION_LI2017:
    case FUSION_LI2017_DETAIL:
        preset.levelsDropped = 2;
        preset.fitsLinearModels = custom.empty();
        preset.clampsWeights = !custom.empty();
        preset.enhancesDetail = method == FUSION_LI2017_DETAIL;
        break;
    case FUSION_WANG2019:
        preset.weights.space = WeightRule::Yuv;
        preset.weights.colorFloor = 1;
        preset.weights.brightnessPower = 2;
        preset.levelsDropped = 2;
        preset.reblendsTopLuma = true;
        break;
    case FUSION_EPGIF_PAPER:
        preset.weights.brightnessPower = 2;
        preset.levelsDropped = 1;
        preset.filter = createEPGIF(4, 1.0 / 1024, 0.35, 1.0 / 50);
        break;
    default: // FUSION_MERTENS.
        break;
    }
    if (custom)
        preset.filter = custom;
    return preset;
}

} // namespace cv::epgif::fusion
