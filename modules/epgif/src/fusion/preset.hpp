// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/fusion.hpp"

namespace cv::epgif::fusion {

/// A pixel's weight is ((contrast + contrastFloor)^p (color + colorFloor) exposedness + tie), times its
/// frame's mean luma to brightnessPower. The defaults are Mertens's.
struct WeightRule
{
    /// Where colour and exposedness are measured.
    enum Space
    {
        Bgr,
        Yuv, ///< Colour is |U| + |V|, and exposedness that of the luma.
        Luma ///< Colour is 0.
    };

    Space space = Bgr;
    int level = 0;                ///< Of the frame's pyramid, on which all is measured: 0, or 1 for Luma.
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

    WeightRule weights;
    int levelsDropped = 0;     ///< From floor(log2(shorter side)).
    Ptr<Filter> filter;        ///< Smooths the weights of each level, from the one that they are measured on.
    bool clampsWeights = true; ///< A filter can overshoot below zero.
    bool keepsHighlights = false; ///< Applies Headroom and TrueHues.
    bool anchoredLines = false;   ///< Li 2017: smooths the weights by lines fitted at two levels.
    bool enhancesDetail = false;  ///< Li 2017.
    bool brightensTop = false;    ///< Wang 2019.
};

} // namespace cv::epgif::fusion
