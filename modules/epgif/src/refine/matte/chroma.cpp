// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/chroma.hpp"

#include "core/planes.hpp"
#include "refine/matte/constants.hpp"

namespace cv::epgif::refine {
namespace {

constexpr int kMostSampledRows = 128;

/// The energy of the diagonal detail in a sample of a plane's 2x2 blocks.
double diagonalEnergy(const Mat1f& plane)
{
    const int stride = divUp(plane.rows, 2 * kMostSampledRows) | 1; // Odd, to meet each row of JPEG's blocks.
    double energy = 1e-12;
    for (int y = 0; y + 1 < plane.rows; y += 2 * stride)
        for (int x = 0; x + 1 < plane.cols; x += 2)
        {
            const float detail = plane(y, x) - plane(y, x + 1) - plane(y + 1, x) + plane(y + 1, x + 1);
            energy += detail * detail;
        }
    return energy;
}

/// The detail of the chroma over that of the luma.
double chromaShare(const Colors::Planes& planes)
{
    return (diagonalEnergy(planes[1]) + diagonalEnergy(planes[2])) / diagonalEnergy(planes[0]);
}

} // namespace

ChromaState chromaStateOf(PhotoPyramid& photo)
{
    const Colors::Planes coarse = photo.colors(2).planes();
    if (std::max(norm(coarse[1], NORM_INF), norm(coarse[2], NORM_INF)) < kFaintestChroma)
        return {true, 0};
    // In a natural scene the chroma's share of the detail is about the same at every level, and JPEG lowers
    // it at the fine ones. Level 0 is not used, as it shows rounding rather than the scene.
    const auto ratio = static_cast<float>(chromaShare(photo.colors(1).planes()) / chromaShare(coarse));
    return {false, bounded((kIntactChromaRatio - ratio) / (kIntactChromaRatio - kLostChromaRatio), 0, 1)};
}

} // namespace cv::epgif::refine
