// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/chroma.hpp"

#include "core/planes.hpp"

namespace cv::epgif::refine {
namespace {

constexpr int kMostSampledRows = 128;

/// The energy of the diagonal detail in a sample of a plane's 2x2 blocks.
double diagonalEnergy(const Mat1f& plane)
{
    const int stride = divUp(plane.rows, 2 * kMostSampledRows) | 1; // Odd, to see all of JPEG's blocks.
    double energy = 1e-12;
    for (int y = 0; y + 1 < plane.rows; y += 2 * stride)
        for (int x = 0; x + 1 < plane.cols; x += 2)
        {
            const float detail = plane(y, x) - plane(y, x + 1) - plane(y + 1, x) + plane(y + 1, x + 1);
            energy += detail * detail;
        }
    return energy;
}

/// The detail of the chroma, beside that of the luma.
double chromaShare(const Colors::Planes& planes)
{
    return (diagonalEnergy(planes[1]) + diagonalEnergy(planes[2])) / diagonalEnergy(planes[0]);
}

} // namespace

ChromaState chromaStateOf(Pyramid& photo)
{
    constexpr double kFaintestChroma = 0.01;
    const Colors::Planes coarse = photo.colors(2).planes();
    if (std::max(norm(coarse[1], NORM_INF), norm(coarse[2], NORM_INF)) < kFaintestChroma)
        return {true, 0};
    // In a scene, chroma keeps its share from level to level: the ratio is 0.6 to 1.1. JPEG takes it to about
    // 0.45 at quality 95, and 0.25 at 75. The finest level would show rounding rather than the scene.
    constexpr float kIntact = 0.65f, kLost = 0.25f;
    const auto ratio = static_cast<float>(chromaShare(photo.colors(1).planes()) / chromaShare(coarse));
    return {false, bounded((kIntact - ratio) / (kIntact - kLost), 0, 1)};
}

} // namespace cv::epgif::refine
