// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/preset.hpp"

#include "opencv2/epgif/guided.hpp"

namespace cv::epgif::fusion {

namespace {

/// Squared contrast follows the sharpest frame more closely. The floors, with no tie, let exposedness decide
/// on flat ground. Measuring the luma at half size scores as well as all colours at full size.
Preset defaultPreset()
{
    Preset preset;
    preset.weights.space = WeightRule::Luma;
    preset.weights.level = 1;
    preset.weights.squaresContrast = true;
    preset.weights.contrastFloor = 1e-3f;
    preset.weights.colorFloor = 1;
    preset.weights.tie = 0;
    preset.weights.clippingWidth = 0.05f;
    preset.weights.brightnessPower = 2;
    const Ptr<EPGIF> filter = createEPGIF(4, 0.02, 0.35, 1.0 / 50);
    filter->setEdgeSlope(SLOPE_FITTED);
    preset.filter = filter;
    preset.keepsHighlights = true;
    return preset;
}

} // namespace

Preset Preset::of(int method, const Ptr<Filter>& custom)
{
    Preset preset;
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
        preset.anchoredLines = custom.empty();
        preset.clampsWeights = !custom.empty();
        preset.enhancesDetail = method == FUSION_LI2017_DETAIL;
        break;
    case FUSION_WANG2019:
        preset.weights.space = WeightRule::Yuv;
        preset.weights.colorFloor = 1;
        preset.weights.brightnessPower = 2;
        preset.levelsDropped = 2;
        preset.brightensTop = true;
        break;
    case FUSION_EPGIF_PAPER:
        preset.weights.brightnessPower = 2;
        preset.levelsDropped = 1;
        preset.filter = createEPGIF(4, 1.0 / 1024, 0.35, 1.0 / 50);
        break;
    default:
        break;
    }
    if (custom)
        preset.filter = custom;
    return preset;
}

} // namespace cv::epgif::fusion
