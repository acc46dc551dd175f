// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/reach.hpp"

#include "core/planes.hpp"
#include "refine/steep/filter.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// The coarsest level tried has at least this many cells along the photo.
constexpr int kFewestCells = 20;
/// By how much more of the edge a level may leave unexplained than the best. A soft edge is all the wider
/// than the photo's, wherever it lies.
constexpr double kBinaryExcess = 0.22, kSoftExcess = 0.4;

/// What a plain guided filter takes from the mask, over what a blur of the same windows takes.
double unexplainedShare(const Colors& colors, const Mat1f& mask, int radius, float lambda)
{
    constexpr float kEqualVotes = 1e3f;
    Mat1f guided, blurred;
    filterSteeply(colors, mask, {}, {radius, lambda, lambda, kEqualVotes}, guided);
    Mat1f twoBoxes(4 * radius + 1, 1);
    for (int i = 0; i < twoBoxes.rows; ++i)
        twoBoxes(i) = static_cast<float>(std::min(i + 1, twoBoxes.rows - i)) /
                      static_cast<float>((2 * radius + 1) * (2 * radius + 1));
    sepFilter2D(mask, blurred, -1, twoBoxes, twoBoxes, Point(-1, -1), 0, BORDER_REFLECT);
    return norm(guided, mask, NORM_L2SQR) / (norm(blurred, mask, NORM_L2SQR) + 1e-9);
}

} // namespace

double reachOf(Pyramid& photo, const Means& mask, bool binary)
{
    const int finest = std::max(levelWithin(mask.grid), 1),
              side = std::max(photo.size().width, photo.size().height);
    std::vector<Mat1f> masks{resampled(mask.grid, mask.values, photo.grid(finest))};
    int level = finest;
    for (; side >> (level + 1) >= kFewestCells; ++level)
        masks.push_back(resampled(photo.grid(level), masks.back(), photo.grid(level + 1)));
    const double excess = binary ? kBinaryExcess : kSoftExcess;
    for (double least = HUGE_VAL; level >= finest; --level)
    {
        const double share = unexplainedShare(photo.colors(level), masks[level - finest], 2, 1e-4f);
        if (share > least + excess)
            return 2 << level;
        // The excess about doubles with each level, so the costliest can often be spared.
        if (level == 2 && finest == 1 && share > least + excess / 2)
            return 1 << level;
        least = std::min(least, share);
    }
    return levelWithin(mask.grid) > 0 ? 0 : 2;
}

float likenessToCoverage(Pyramid& photo, const Means& mask)
{
    const auto shareOn = [&](const Grid& grid) {
        return unexplainedShare(Colors(photo.planesOn(grid)), resampled(mask.grid, mask.values, grid), 1,
                                1e-5f);
    };
    // True shares leave 0.01 to 0.06 unexplained, and about as much on cells of twice the size. An edge that
    // is blurred, or a quarter of a cell off, leaves about 0.07, and half of that there.
    constexpr double kMostUnexplained = 0.06, kNegligible = 0.01, kLikeRatio = 0.8, kUnlikeRatio = 1.15;
    const double own = shareOn(mask.grid);
    if (own > kMostUnexplained)
        return 0;
    const double ratio = own / (shareOn(mask.grid.halved()) + kNegligible);
    return bounded(static_cast<float>((kUnlikeRatio - ratio) / (kUnlikeRatio - kLikeRatio)), 0, 1);
}

} // namespace cv::epgif::refine
