// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/unmix.hpp"

#include "core/errors.hpp"
#include "core/ldl.hpp"
#include "core/planes.hpp"
#include "image/taps.hpp"
#include "refine/matte/constants.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

using Covariance = Ldl<float, kColors>;

/// For the background and then the foreground: the count of its solid pixels, the sums of their colours, and
/// those of the colours' products.
constexpr int kSumsPerSide = 1 + kColors + Covariance::kSize;
using SideSums = Vec<float, 2 * kSumsPerSide>;

/// For pixels that are mostly background, and then foreground: the slopes and offset that give alpha, and
/// the weight of that alpha, from 0 to 1.
constexpr int kDiscriminantSize = kColors + 2;
using Discriminants = Vec<float, 2 * kDiscriminantSize>;

/// Colours are taken at this level, and only where the matte is solid all over the cell.
constexpr int kSampledLevel = 2;

/// The sums for each cell of `level`, blurred over its neighbours.
Mat_<SideSums> sideSumsOf(PhotoPyramid& photo, const Mat1f& half, int level)
{
    EPGIF_ASSERT(level >= kSampledLevel);
    const Colors::Planes colors = photo.colors(kSampledLevel).planes();
    const Mat1f alpha = resampled(photo.grid(1), half, photo.grid(kSampledLevel));
    const int cell = 1 << (level - kSampledLevel);
    Mat_<SideSums> sideSums(photo.grid(level).size, SideSums::all(0));
    forEachBand(alpha.rows, cell, [&](Range band) {
        for (int y = band.start; y < band.end; ++y)
            for (int x = 0; x < alpha.cols; ++x)
            {
                if (alpha(y, x) > 0 && alpha(y, x) < 1)
                    continue;
                float* sums = sideSums(y / cell, x / cell).val + (alpha(y, x) > 0) * kSumsPerSide;
                const float color[kColors] = {colors[0](y, x), colors[1](y, x), colors[2](y, x)};
                sums[0] += 1;
                for (int i = 0; i < kColors; ++i)
                {
                    sums[1 + i] += color[i];
                    for (int j = 0; j <= i; ++j)
                        sums[1 + kColors + Covariance::at(i, j)] += color[i] * color[j];
                }
            }
    });
    GaussianBlur(sideSums, sideSums, Size(), kUnmixBlur, 0, BORDER_REFLECT);
    return sideSums;
}

/// Fisher's discriminant, scaled to be 0 at the background's mean and 1 at the foreground's. A pixel that is
/// mostly of one side varies as that side does, so each side has its own discriminant.
Discriminants discriminantsOf(const SideSums& sideSums, float chromaLoss)
{
    Discriminants discriminants = Discriminants::all(0);
    Vec3f means[2];
    Covariance covariances[2];
    for (int side = 0; side < 2; ++side)
    {
        const float* sums = sideSums.val + side * kSumsPerSide;
        if (sums[0] < 1e-3f)
            return discriminants;
        means[side] = Vec3f(sums + 1) / sums[0];
        for (int i = 0; i < kColors; ++i)
            for (int j = 0; j <= i; ++j)
                covariances[side].packed[Covariance::at(i, j)] =
                    sums[1 + kColors + Covariance::at(i, j)] / sums[0] - means[side][i] * means[side][j];
    }
    for (int side = 0; side < 2; ++side)
    {
        Covariance system = covariances[side];
        for (int k = 0; k < Covariance::kSize; ++k)
            system.packed[k] += kUnmixOtherSideShare * covariances[1 - side].packed[k];
        for (int i = 1; i < kColors; ++i)
            system.packed[Covariance::at(i, i)] += kUnmixLostChromaVariance * chromaLoss;
        system.factor(kUnmixPixelVariance, 1, [](float a, float b) { return std::max(a, b); });
        const Vec3f difference = means[1] - means[0];
        Vec3f slopes = difference;
        system.solve(slopes.val);
        const float separation = slopes.dot(difference) + 1e-3f;
        slopes /= separation;
        float* discriminant = discriminants.val + side * kDiscriminantSize;
        std::copy_n(slopes.val, kColors, discriminant);
        discriminant[kColors] = -slopes.dot(means[0]);
        discriminant[kColors + 1] = separation / (separation + kUnmixHalfSeparation);
    }
    return discriminants;
}

} // namespace

void unmixEdges(PhotoPyramid& photo, const Mat1f& half, int level, float chromaLoss, Mat1f& alpha)
{
    const Mat_<SideSums> sideSums = sideSumsOf(photo, half, level);
    Mat_<Discriminants> discriminants(sideSums.size());
    std::transform(sideSums.begin(), sideSums.end(), discriminants.begin(),
                   [=](const SideSums& sums) { return discriminantsOf(sums, chromaLoss); });
    Mat1f nearEdge;
    blur(half, nearEdge, Size(3, 3));
    const auto pullOf = [most = kUnmixPull / (1 + kUnmixJpegDamping * chromaLoss)](float mean) {
        const float mixed = mean * (1 - mean);
        return most * mixed / (mixed + kUnmixFaintestEdge);
    };
    mapPlane(nearEdge, pullOf, nearEdge);

    const Taps<float> columns(discriminants.cols, discriminants.cols << level, INTER_LINEAR),
        rows(discriminants.rows, discriminants.rows << level, INTER_LINEAR);
    forEachBand(alpha.rows, 16, [&](Range band) {
        ColorRows colorRows(photo.finest());
        std::vector<Discriminants> row(discriminants.cols);
        for (int y = band.start; y < band.end; ++y)
        {
            const Blend down = rows.blend(y);
            std::transform(discriminants[down.first], discriminants[down.first] + discriminants.cols,
                           discriminants[down.second], row.begin(), down);
            const Colors::Rows colors = colorRows.read(y);
            const float* pulls = nearEdge[y / 2];
            float* out = alpha[y];
            for (int x = 0; x < alpha.cols; ++x)
            {
                const float pull = pulls[x / 2], value = out[x];
                if (pull < 1e-3f)
                    continue;
                const Blend across = columns.blend(x);
                const Discriminants here = across(row[across.first], row[across.second]);
                const auto change = [&](const float* discriminant) {
                    const float unmixed = discriminant[0] * colors[0][x] + discriminant[1] * colors[1][x] +
                                          discriminant[2] * colors[2][x] + discriminant[kColors];
                    return discriminant[kColors + 1] * (bounded(unmixed, 0, 1) - value);
                };
                out[x] = bounded(value + pull * ((1 - value) * change(here.val) +
                                                 value * change(here.val + kDiscriminantSize)),
                                 0, 1);
            }
        }
    });
}

} // namespace cv::epgif::refine
