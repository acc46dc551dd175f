// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/fusion.hpp"

namespace cv::epgif::fusion {

/// A pixel's weight is
///   ((contrast + contrastFloor)^p * (color + colorFloor) * exposedness + tie) * meanLuma^brightnessPower.
/// Contrast is the magnitude of the luma's Laplacian, color the saturation, exposedness a Gaussian of the
/// distance from mid-grey, and meanLuma that of the whole frame. The defaults are those of Mertens 2009.
struct WeightRule
{
    /// Where colour and exposedness are measured.
    enum Space
    {
        Bgr, ///< Colour is the standard deviation of the channels, and all three enter exposedness.
        Yuv, ///< Colour is |U| + |V|, and exposedness that of the luma.
        Luma ///< Colour is 0, and exposedness that of the luma.
    };

    Space space = Bgr;
    int level = 0;                ///< The pyramid level on which weights are measured: 0, or 1 for Luma.
    bool squaresContrast = false; ///< Whether p is 2 rather than 1.
    float contrastFloor = 0;
    float colorFloor = 0;
    float tie = 1e-12f; ///< Makes all frames equal where none has contrast or colour.
    float exposureSigma = 0.2f;
    float clippingWidth = 0; ///< Unless 0, exposedness falls to almost nothing within this of white.
    double brightnessPower = 0;
};

/// The steps in which the methods differ.
struct Preset
{
    /// `custom` replaces the method's own smoothing, if it is not empty.
    static Preset of(int method, const Ptr<Filter>& custom);

    bool smoothsWeights() const { return filter || fitsLinearModels; }
    /// Whether the weights of level 0 are smoothed too, for which that level must be held whole.
    bool smoothsFinest() const { return weights.level == 0 && smoothsWeights(); }

    WeightRule weights;
    int levelsDropped = 0;         ///< The pyramid has floor(log2(shorter side)) levels, less this many.
    Ptr<Filter> filter;            ///< Smooths the weights on WeightRule::level and above; may be empty.
    bool clampsWeights = true;     ///< Whether smoothed weights that overshoot below 0 are raised to 0.
    bool keepsHighlights = false;  ///< Applies Headroom and TrueHues.
    bool fitsLinearModels = false; ///< Li 2017: applies smoothByLinearModels().
    bool enhancesDetail = false;   ///< Li 2017: applies DetailStage.
    bool reblendsTopLuma = false;  ///< Wang 2019: applies TopLuma.
};

} // namespace cv::epgif::fusion
