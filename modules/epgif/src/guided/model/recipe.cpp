// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/model/recipe.hpp"

#include <cmath>

namespace cv::epgif {

int smoothingRadius(const Recipe& recipe)
{
    return static_cast<int>(std::ceil(2 * recipe.weightingSigma));
}

bool isPlainGif(const Recipe& recipe)
{
    return recipe.edges == EdgeModel::None && recipe.beta == 0 && recipe.averaging == Averaging::Box;
}

bool usesStatistics(const Recipe& recipe)
{
    return recipe.edges != EdgeModel::None || recipe.averaging == Averaging::Flatness;
}

int reachOf(const Recipe& recipe)
{
    // SKWGIF's steering kernels use gradients over 5x5 pixels.
    return 2 * recipe.radius + (recipe.averaging == Averaging::Steered ? 2 : smoothingRadius(recipe));
}

} // namespace cv::epgif
