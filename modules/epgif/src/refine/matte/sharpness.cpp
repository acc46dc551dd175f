// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/sharpness.hpp"

#include "core/planes.hpp"
#include "refine/matte/constants.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// The steepness of the strong edges: the 4-norm of the differences in luma, along a sample of rows. Noise
/// adds little to fourth powers.
double strongSteps(const Colors& colors)
{
    constexpr int kRows = 96;
    const Size size = colors.size();
    const auto squaredStep = [](float a, float b) { return (a - b) * (a - b); };
    ColorRows rows(colors);
    Mat1f squares(1, size.width - 1);
    double sum = 0;
    for (int i = 0; i < kRows && size.width > 1; ++i)
    {
        const float* luma = rows.read((2 * i + 1) * size.height / (2 * kRows))[0];
        mapRow(squares.cols, squares[0], squaredStep, luma, luma + 1);
        sum += squares.dot(squares);
    }
    return std::pow(sum / size.width, 0.25);
}

} // namespace

int sharpLevelOf(PhotoPyramid& photo, int most)
{
    if (most <= 0)
        return 0;
    double finer = strongSteps(photo.finest());
    for (int level = 0; level < most; ++level)
    {
        const double coarser = strongSteps(photo.colors(level + 1));
        if (coarser <= kBlurredGrowth * finer)
            return level;
        finer = coarser;
    }
    return most;
}

} // namespace cv::epgif::refine
