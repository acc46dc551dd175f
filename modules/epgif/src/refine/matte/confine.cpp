// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/confine.hpp"

#include "core/planes.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

/// A network may stop short of 1. A cell below the second share has seen a trace of the background.
constexpr float kNearlySolid = 0.9f, kUnbroken = 0.97f;

/// Gives `alpha`, on `grid`, the mask's value wherever that is solid for `cells` cells around.
void restoreSolid(const Means& mask, int cells, const Grid& grid, Mat1f& alpha)
{
    const Mat1b window = Mat1b::ones(2 * cells + 1, 2 * cells + 1);
    Mat1f sides, highs;
    erode(mask.values, sides, window);
    dilate(mask.values, highs, window);
    const auto sideOf = [](float low, float high) {
        return static_cast<float>((low > kNearlySolid) - (high < 1 - kNearlySolid));
    };
    mapPlane(sides, sideOf, sides, highs);
    const auto shifted = [](float share, float shift) { return bounded(share + shift, 0, 1); };
    resampleRows(mask.grid, rowsOf(sides), grid,
                 [&](int y, const float* side) { mapRow(alpha.cols, alpha[y], shifted, alpha[y], side); });
}

/// Makes opaque each patch of `alpha` that is not, and that lies wholly within the mask's solid foreground.
void closeIslands(const Means& mask, const Grid& grid, Mat1f& alpha)
{
    Mat1i patches;
    std::vector<uchar> reachesOut(connectedComponents(alpha < 1, patches, 8, CV_32S));
    const Mat1f shares = resampled(mask.grid, mask.values, grid);
    for (int y = 0; y < alpha.rows; ++y)
        for (int x = 0; x < alpha.cols; ++x)
            if (shares(y, x) < kUnbroken)
                reachesOut[patches(y, x)] = 1;
    const auto closed = [&](float share, int patch) { return reachesOut[patch] ? share : 1; };
    mapPlane(alpha, closed, alpha, patches);
}

} // namespace

void confine(const Means& mask, int cells, const Grid& grid, Mat1f& alpha)
{
    restoreSolid(mask, cells, grid, alpha);
    closeIslands(mask, grid, alpha);
}

} // namespace cv::epgif::refine
