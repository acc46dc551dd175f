// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/filters/frozen.hpp"

// What each call of a guided filter does, from the caller's arrays to the result.
namespace cv::epgif {

/// A filter's parameters at the moment of a call.
struct FilterSettings
{
    InputRules rules;
    Recipe recipe; ///< With the radius as the user gave it.
    double scale = 1;
    bool typical = false; ///< Whether to use typical statistics, whatever is frozen.
    const FrozenStatistics* frozen = nullptr;
    /// The drop-in's guide, shrunk beforehand. It sets the size of the fit, in whose pixels the radius
    /// counts.
    const Signal* shrunkGuide = nullptr;
};

/// A guided filter, as the functions see it that are not its own methods.
class Freezable
{
public:
    virtual FilterSettings settings() const = 0;
    virtual void freeze(FrozenStatistics statistics) = 0;

protected:
    ~Freezable() = default;
};

// The recipe, size and task at which the windows are fitted.
Recipe scaledRecipe(const FilterSettings& settings);
Size scaledSize(const FilterSettings& settings, Size size);
Task scaledTask(const FilterSettings& settings, const Inputs& inputs);

void smoothImage(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                 OutputArray dst, int dDepth);
void upsampleImage(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                   OutputArray dst, int dDepth);
FrozenStatistics freezeGuide(const FilterSettings& settings, InputArray guide);
int tileMarginOf(const FilterSettings& settings);

} // namespace cv::epgif
