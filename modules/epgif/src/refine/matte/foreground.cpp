// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/foreground.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/grid.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// How firmly neighbours are tied: everywhere, and for each unit by which their alphas differ.
constexpr float kEvenTie = 5e-4f, kEdgeTie = 0.05f;
/// Sweeps at the photo's size. Each halving has twice as many, up to the most.
constexpr int kFinestSweeps = 2, kMostSweeps = 16;

struct Layers
{
    Mat1f front, back;
};

std::vector<Mat1f> halvingsOf(const Mat1f& plane)
{
    std::vector<Mat1f> levels{plane};
    for (int level = 0; levels.back().total() > 1; ++level)
        levels.push_back(resampled(Grid::ofLevel(plane.size(), level), levels.back(),
                                   Grid::ofLevel(plane.size(), level + 1)));
    return levels;
}

/// How firmly the pixels of one row are tied to their neighbours. They are found anew in each sweep, which
/// saves two planes.
struct Ties
{
    Ties(const Mat1f& alpha, int y)
        : up(std::max(y - 1, 0)), down(std::min(y + 1, alpha.rows - 1)), rows(4, alpha.cols + 1),
          left(rows[0]), above(rows[1]), below(rows[2]), sums(rows[3])
    {
        const int width = alpha.cols;
        const auto tie = [](float a, float b) { return kEvenTie + kEdgeTie * std::abs(a - b); };
        const auto sum = [](float a, float b, float c, float d) { return a + b + c + d; };
        left[0] = left[width] = 0;
        mapRow(width - 1, left + 1, tie, alpha[y], alpha[y] + 1);
        mapRow(width, above, tie, alpha[y], alpha[up]);
        mapRow(width, below, tie, alpha[y], alpha[down]);
        mapRow(width, sums, sum, left, left + 1, above, below);
    }

    int up, down; ///< The rows on either side.
    Mat1f rows;
    float *left, *above, *below, *sums; ///< A pixel's tie to the right is the next one's to the left.
};

/// The mean of the neighbours of each pixel in row y, by their ties.
void averageNeighbours(const Mat1f& plane, const Ties& ties, int y, float* means)
{
    const int width = plane.cols;
    const auto plusTied = [](float sum, float tie, float value) { return sum + tie * value; };
    const auto mean = [](float sides, float upTie, float above, float downTie, float below, float sum) {
        return (sides + upTie * above + downTie * below) / sum;
    };
    means[0] = 0;
    mapRow(width - 1, means + 1, std::multiplies<>(), ties.left + 1, plane[y]);
    mapRow(width - 1, means, plusTied, means, ties.left + 1, plane[y] + 1);
    mapRow(width, means, mean, means, ties.above, plane[ties.up], ties.below, plane[ties.down], ties.sums);
}

/// Each pixel takes the means of its neighbours, and then the least change that explains the photo. `tied`
/// is 1 to weigh that change against the ties, and 0 to explain the photo in full.
void sweepRow(const Mat1f& photo, const Mat1f& alpha, const Layers& from, float tied, int y, Layers& to)
{
    const Ties ties(alpha, y);
    float *front = to.front[y], *back = to.back[y], *errors = ties.sums;
    averageNeighbours(from.front, ties, y, front);
    averageNeighbours(from.back, ties, y, back);
    const auto errorOf = [=](float seen, float a, float f, float b, float sum) {
        return (seen - a * f - (1 - a) * b) / (tied * sum + a * a + (1 - a) * (1 - a));
    };
    const auto newFront = [](float f, float a, float error) { return bounded(f + a * error, 0, 1); };
    const auto newBack = [](float b, float a, float error) { return bounded(b + (1 - a) * error, 0, 1); };
    mapRow(photo.cols, errors, errorOf, photo[y], alpha[y], front, back, ties.sums);
    mapRow(photo.cols, front, newFront, front, alpha[y], errors);
    mapRow(photo.cols, back, newBack, back, alpha[y], errors);
}

} // namespace

ForegroundSolver::ForegroundSolver(const Mat1f& alpha) : alphas_(halvingsOf(alpha)) {}

Mat1f ForegroundSolver::solve(const Mat1f& photo) const
{
    const std::vector<Mat1f> photos = halvingsOf(photo);
    Layers layers{photos.back(), photos.back()};
    for (int level = static_cast<int>(photos.size()) - 2; level >= 0; --level)
    {
        const Grid coarse = Grid::ofLevel(photo.size(), level + 1), grid = Grid::ofLevel(photo.size(), level);
        layers = {resampled(coarse, layers.front, grid), resampled(coarse, layers.back, grid)};
        Layers next{newPlane(grid.size), newPlane(grid.size)};
        for (int left = std::min(kFinestSweeps << level, kMostSweeps); left > 0; --left)
        {
            const float tied = level > 0 || left > 1 ? 1 : 0;
            forEachRow(grid.size,
                       [&](int y) { sweepRow(photos[level], alphas_[level], layers, tied, y, next); });
            std::swap(layers, next);
        }
    }
    return layers.front;
}

} // namespace cv::epgif::refine
