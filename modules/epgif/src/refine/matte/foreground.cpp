#include "refine/matte/foreground.hpp"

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

/// Each pixel takes the means of its neighbours, and then the least change that explains the photo. `tied`
/// is 1 to weigh that change against the ties, and 0 to explain the photo in full.
void sweepRow(const Mat1f& photo, const Mat1f& alpha, const Layers& from, float tied, int y, Layers& to)
{
    const int width = photo.cols, up = std::max(y - 1, 0), down = std::min(y + 1, photo.rows - 1);
    AutoBuffer<float> buffer(6 * width + 2);
    float *ties = buffer.data(), *upTies = ties + width + 1, *downTies = upTies + width,
          *sums = downTies + width, *padded = sums + width;
    const auto tie = [](float a, float b) { return kEvenTie + kEdgeTie * std::abs(a - b); };
    ties[0] = ties[width] = 0;
    mapRow(width - 1, ties + 1, tie, alpha[y], alpha[y] + 1);
    mapRow(width, upTies, tie, alpha[y], alpha[up]);
    mapRow(width, downTies, tie, alpha[y], alpha[down]);
    mapRow(
        width, sums, [](float a, float b, float c, float d) { return a + b + c + d; }, ties, ties + 1, upTies,
        downTies);
    for (const auto layer : {&Layers::front, &Layers::back})
    {
        const Mat1f& plane = from.*layer;
        std::copy_n(plane[y], width, padded);
        padded[width] = 0;
        float* mean = (to.*layer)[y];
        mean[0] = 0;
        mapRow(width - 1, mean + 1, std::multiplies<>(), ties + 1, padded);
        mapRow(
            width, mean,
            [](float left, float rightTie, float right, float upTie, float above, float downTie, float below,
               float sum) { return (left + rightTie * right + upTie * above + downTie * below) / sum; },
            mean, ties + 1, padded + 1, upTies, plane[up], downTies, plane[down], sums);
    }
    float *front = to.front[y], *back = to.back[y], *errors = padded;
    mapRow(
        width, errors,
        [=](float seen, float a, float f, float b, float sum) {
            return (seen - a * f - (1 - a) * b) / (tied * sum + a * a + (1 - a) * (1 - a));
        },
        photo[y], alpha[y], front, back, sums);
    mapRow(
        width, front, [](float f, float a, float error) { return bounded(f + a * error, 0, 1); }, front,
        alpha[y], errors);
    mapRow(
        width, back, [](float b, float a, float error) { return bounded(b + (1 - a) * error, 0, 1); }, back,
        alpha[y], errors);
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
        Layers next{Mat1f(grid.size), Mat1f(grid.size)};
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
