// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/sampling.hpp"

#include "refine/depth/constants.hpp"

#include <cmath>

namespace cv::epgif::refine {

double spacingOf(const Mat1f& weights)
{
    // A map is dense if most measurements are accompanied by one on their left and one above.
    int64 measured = 0, accompanied = 0;
    for (int y = 0; y < weights.rows; ++y)
    {
        const float *row = weights[y], *above = weights[std::max(y - 1, 0)];
        int count = row[0] > 0, company = count & (above[0] > 0);
        for (int x = 1; x < weights.cols; ++x)
        {
            count += row[x] > 0;
            company += (row[x] > 0) & (row[x - 1] > 0) & (above[x] > 0);
        }
        measured += count;
        accompanied += company;
    }
    const double share = static_cast<double>(measured) / static_cast<double>(weights.total());
    return 2 * accompanied > measured || share > kDenseShare ? 1 : 1 / std::sqrt(share);
}

double factorBetween(Size photo, Size map)
{
    return std::sqrt(static_cast<double>(photo.area()) / map.area());
}

bool holdsPoints(Size photo, const Measurements& depth)
{
    if (!depth.isDense())
        return true;
    int jumps = 0, mixed = 0;
    float height = 0;
    const Size size = depth.values.size();
    for (const Point along : {Point(1, 0), Point(0, 1)})
        for (int y = 0; y + 3 * along.y < size.height; ++y)
            for (int x = 0; x + 3 * along.x < size.width; ++x)
            {
                const auto at = [&](int k) { return Point(x, y) + k * along; };
                const auto step = [&](int k) { return depth.values(at(k + 1)) - depth.values(at(k)); };
                const auto weight = [&](int k) { return depth.weights(at(k)); };
                const float jump = std::abs(step(1));
                if (jump < kSamplingLeastJump + kSamplingJumpNoise * depth.noise.typical ||
                    jump < std::max(std::abs(step(0)), std::abs(step(2))) ||
                    std::min({weight(0), weight(1), weight(2), weight(3)}) == 0)
                    continue;
                ++jumps;
                height += jump;
                mixed += std::max(step(0) / step(1), step(2) / step(1)) > kSamplingMixedStep;
            }
    if (jumps == 0 ||
        depth.noise.typical > kSamplingMostNoise * std::max(height / static_cast<float>(jumps), 1.f))
        return false;
    return mixed < std::min(kSamplingMixedPerFactor * factorBetween(photo, size), kSamplingMostMixed) * jumps;
}

} // namespace cv::epgif::refine
