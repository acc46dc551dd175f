// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/foreground.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/grid.hpp"
#include "refine/matte/constants.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

struct Layers
{
    Mat1f front, back;
};

std::vector<Mat1f> halvedToOnePixel(const Mat1f& plane)
{
    int count = 0;
    while (1 << count < std::max(plane.cols, plane.rows))
        ++count;
    return halvingsOf(Grid::ofLevel(plane.size(), 0), plane, count);
}

/// The weights of smoothness between the pixels of one row and their four neighbours. They are computed anew
/// in each sweep, which saves two planes.
struct SmoothnessWeights
{
    SmoothnessWeights(const Mat1f& alpha, int y)
        : up(std::max(y - 1, 0)), down(std::min(y + 1, alpha.rows - 1)), rows(4, alpha.cols + 1),
          left(rows[0]), above(rows[1]), below(rows[2]), sums(rows[3])
    {
        const int width = alpha.cols;
        const auto weight = [](float a, float b) {
            return kForegroundSmoothness + kForegroundEdgeSmoothness * std::abs(a - b);
        };
        const auto sum = [](float a, float b, float c, float d) { return a + b + c + d; };
        left[0] = left[width] = 0;
        mapRow(width - 1, left + 1, weight, alpha[y], alpha[y] + 1);
        mapRow(width, above, weight, alpha[y], alpha[up]);
        mapRow(width, below, weight, alpha[y], alpha[down]);
        mapRow(width, sums, sum, left, left + 1, above, below);
    }

    int up, down; ///< The rows on either side.
    Mat1f rows;
    float *left, *above, *below, *sums; ///< The weight to the right of pixel x is left[x + 1].
};

/// The weighted mean of the four neighbours of each pixel in row y.
void averageNeighbours(const Mat1f& plane, const SmoothnessWeights& weights, int y, float* means)
{
    const int width = plane.cols;
    const auto plusWeighted = [](float sum, float weight, float value) { return sum + weight * value; };
    const auto mean = [](float sides, float upWeight, float above, float downWeight, float below, float sum) {
        return (sides + upWeight * above + downWeight * below) / sum;
    };
    means[0] = 0;
    mapRow(width - 1, means + 1, std::multiplies<>(), weights.left + 1, plane[y]);
    mapRow(width - 1, means, plusWeighted, means, weights.left + 1, plane[y] + 1);
    mapRow(width, means, mean, means, weights.above, plane[weights.up], weights.below, plane[weights.down],
           weights.sums);
}

/// Each pixel takes the mean F and B of its neighbours, and then the least change that explains the photo.
/// `smooth` is 1 to weigh that change against smoothness, and 0 to explain the photo exactly.
void sweepRow(const Mat1f& photo, const Mat1f& alpha, const Layers& from, float smooth, int y, Layers& to)
{
    const SmoothnessWeights weights(alpha, y);
    float *front = to.front[y], *back = to.back[y], *errors = weights.sums;
    averageNeighbours(from.front, weights, y, front);
    averageNeighbours(from.back, weights, y, back);
    const auto errorOf = [=](float seen, float a, float f, float b, float sum) {
        return (seen - a * f - (1 - a) * b) / (smooth * sum + a * a + (1 - a) * (1 - a));
    };
    const auto newFront = [](float f, float a, float error) { return bounded(f + a * error, 0, 1); };
    const auto newBack = [](float b, float a, float error) { return bounded(b + (1 - a) * error, 0, 1); };
    mapRow(photo.cols, errors, errorOf, photo[y], alpha[y], front, back, weights.sums);
    mapRow(photo.cols, front, newFront, front, alpha[y], errors);
    mapRow(photo.cols, back, newBack, back, alpha[y], errors);
}

} // namespace

ForegroundSolver::ForegroundSolver(const Mat1f& alpha) : alphas_(halvedToOnePixel(alpha)) {}

Mat1f ForegroundSolver::solve(const Mat1f& photo) const
{
    const std::vector<Mat1f> photos = halvedToOnePixel(photo);
    Layers layers{photos.back(), photos.back()};
    for (int level = static_cast<int>(photos.size()) - 2; level >= 0; --level)
    {
        const Grid coarse = Grid::ofLevel(photo.size(), level + 1), grid = Grid::ofLevel(photo.size(), level);
        layers = {resampled(coarse, layers.front, grid), resampled(coarse, layers.back, grid)};
        Layers next{newPlane(grid.size), newPlane(grid.size)};
        for (int left = std::min(kForegroundFinestSweeps << level, kForegroundMostSweeps); left > 0; --left)
        {
            const float smooth = level > 0 || left > 1 ? 1 : 0;
            forEachRow(grid.size,
                       [&](int y) { sweepRow(photos[level], alphas_[level], layers, smooth, y, next); });
            std::swap(layers, next);
        }
    }
    return layers.front;
}

} // namespace cv::epgif::refine
