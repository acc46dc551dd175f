// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// guided/model/ defines what the two engines are asked to do, in terms that both share, so that either can
// take any share of a call:
//
//     Recipe       all that sets one guided filter apart, as plain data
//     Statistics   the few whole-image means that a filter needs of its guide
//     Task         the inputs, a recipe and the statistics
//     Part         a rectangle of a task, in some of its channels
//     Destination  where the result goes: pixels, or coefficients that are still to be enlarged
//
// The filters differ only in a few terms of the same equations, so a recipe switches terms on and off, and no
// filter has an engine of its own. Equation numbers are those of Li, "Enhanced Edge-Perceptual Guided Image
// Filtering" (arXiv 2310.10387); doc/maths.md gives the equations.

#include "guided/model/statistics.hpp"
#include "image/inputs.hpp"

namespace cv::epgif {

/// What an engine is asked to do: a recipe, on inputs of the size at which their windows are fitted.
struct Task
{
    /// Raises lambda to the least that rounding allows, so that 0 gives a finite result.
    Task(Inputs fitted, const Recipe& wanted) : inputs(std::move(fitted)), recipe(wanted)
    {
        // For data that fills [0, 1], 1e-12 is a few hundred times the rounding error of a variance.
        const double peak = inputs.guide.peak, least = 1e-12 * (peak > 0 && peak < 1 ? peak * peak : 1);
        recipe.lambda = std::max({recipe.lambda, least, 1e-200});
    }

    Inputs inputs;
    Recipe recipe;
    Statistics statistics; ///< Empty if the engine is to measure them.
    bool shrunk = false;   ///< Whether the coefficients will be applied to a guide with finer detail.
};

} // namespace cv::epgif
