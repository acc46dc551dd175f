// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The guided filters: start reading here. A guided filter fits a line from the guide to the source in each
// window, and averages the lines over each pixel (He et al., "Guided Image Filtering"). EPGIF (Li, arXiv
// 2310.10387) and its kin change how the line is regularised at edges, and how the windows are weighted.
//
//     filters/    the public classes, and the way from a call to an engine
//     model/      the terms that the engines share: recipe, statistics, task, part, destination
//     box/        the cv::boxFilter engine; box/algorithm1.cpp has all of EPGIF's equations
//     streaming/  the fast engine, which does all everyday work
//     resample/   shrinks the inputs and enlarges the coefficients, for a scale below 1 and for upsampling
//
// In this folder, a filter's parameters become FilterSettings (local_linear.hpp). smoothImage() then resolves
// the inputs, shrinks them if there is a scale, and looks up frozen or typical statistics. runEngines() in
// engines.hpp does the filtering. The public classes hold only parameters and frozen statistics, so one
// object can serve many threads.

#include "guided/filters/frozen.hpp"

namespace cv::epgif {

/// A filter's parameters at the moment of a call.
struct FilterSettings
{
    InputRules rules;
    Recipe recipe; ///< With the radius as the user gave it.
    double scale = 1;
    bool typical = false; ///< Whether to use typical statistics, whatever is frozen.
    const FrozenStatistics* frozen = nullptr;
    /// For the drop-in (drop_in.cpp): the guide, already shrunk. The windows are then fitted at its size, and
    /// the radius counts its pixels.
    const Signal* shrunkGuide = nullptr;
};

/// Gives sumTile() and freezeFromTiles() access to a filter's settings and frozen statistics.
class Freezable
{
public:
    virtual FilterSettings settings() const = 0;
    virtual void freeze(FrozenStatistics statistics) = 0;

protected:
    ~Freezable() = default;
};

// The recipe, size and task after FilterSettings::scale is applied: those with which the windows are fitted.
Recipe scaledRecipe(const FilterSettings& settings);
Size scaledSize(const FilterSettings& settings, Size size);
Task scaledTask(const FilterSettings& settings, const Inputs& inputs);

// The bodies of LocalLinearFilter's applyMasked(), upsample(), freezeStatistics() and getTileMargin().
void smoothImage(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                 OutputArray dst, int dDepth);
void upsampleImage(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                   OutputArray dst, int dDepth);
FrozenStatistics freezeGuide(const FilterSettings& settings, InputArray guide);
int tileMarginOf(const FilterSettings& settings);

} // namespace cv::epgif
