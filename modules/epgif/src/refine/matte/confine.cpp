// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/confine.hpp"

#include "core/planes.hpp"
#include "refine/matte/constants.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// Gives `alpha`, on `grid`, the mask's value wherever that is solid for `cells` cells around.
void restoreSolid(const CellMeans& mask, int cells, const Grid& grid, Mat1f& alpha)
{
    const Mat1b window = Mat1b::ones(2 * cells + 1, 2 * cells + 1);
    Mat1f sides, highs;
    erode(mask.values, sides, window);
    dilate(mask.values, highs, window);
    // 1 in solid foreground, -1 in solid background, and 0 near the edge.
    const auto sideOf = [](float low, float high) {
        return static_cast<float>((low > kNearlySolid) - (high < 1 - kNearlySolid));
    };
    mapPlane(sides, sideOf, sides, highs);
    const auto shifted = [](float value, float shift) { return bounded(value + shift, 0, 1); };
    resampleRows(mask.grid, rowsOf(sides), grid,
                 [&](int y, const float* side) { mapRow(alpha.cols, alpha[y], shifted, alpha[y], side); });
}

/// Sets each connected patch of alpha < 1 to 1, if it lies wholly within the mask's pure foreground.
void closeHoles(const CellMeans& mask, const Grid& grid, Mat1f& alpha)
{
    Mat1i patches;
    std::vector<uchar> reachesOut(connectedComponents(alpha < 1, patches, 8, CV_32S));
    const Mat1f maskAlpha = resampled(mask.grid, mask.values, grid);
    for (int y = 0; y < alpha.rows; ++y)
        for (int x = 0; x < alpha.cols; ++x)
            if (maskAlpha(y, x) < kPureForeground)
                reachesOut[patches(y, x)] = 1;
    const auto closed = [&](float value, int patch) { return reachesOut[patch] ? value : 1; };
    mapPlane(alpha, closed, alpha, patches);
}

} // namespace

void confine(const CellMeans& mask, int cells, const Grid& grid, Mat1f& alpha)
{
    restoreSolid(mask, cells, grid, alpha);
    closeHoles(mask, grid, alpha);
}

} // namespace cv::epgif::refine
