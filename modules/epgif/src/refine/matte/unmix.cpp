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

/// Where the mean alpha nearby gives a smaller alpha (1 - alpha), the pull is too weak to be worth its time.
constexpr float kLeastMixed = 1e-4f;

/// The sums for each cell of `level`, blurred over its neighbours.
Mat_<SideSums> sideSumsOf(PhotoPyramid& photo, const Mat1f& half, int level)
{
    EPGIF_ASSERT(level >= kSampledLevel);
    const Colors::Planes colors = photo.colors(kSampledLevel).planes();
    const Mat1f alpha = resampled(photo.grid(1), half, photo.grid(kSampledLevel));
    const int shift = level - kSampledLevel;
    Mat_<SideSums> sideSums(photo.grid(level).size, SideSums::all(0));
    forEachBand(alpha.rows, 1 << shift, [&](Range band) {
        for (int y = band.start; y < band.end; ++y)
            for (int x = y % 2; x < alpha.cols; x += 2) // Half the cells are sample enough.
            {
                if (alpha(y, x) > 0 && alpha(y, x) < 1)
                    continue;
                float* sums = sideSums(y >> shift, x >> shift).val + (alpha(y, x) > 0) * kSumsPerSide;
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

/// The 3x3 means of row y, in `means`, which has room for two more. The border is repeated.
void averageAround(const Mat1f& plane, int y, float* means)
{
    const int width = plane.cols;
    const auto mean = [](float a, float b, float c) { return (a + b + c) * (1.f / 3); };
    mapRow(width, means + 1, mean, plane[std::max(y - 1, 0)], plane[y],
           plane[std::min(y + 1, plane.rows - 1)]);
    means[0] = means[1];
    means[width + 1] = means[width];
    for (int x = 0; x < width; ++x)
        means[x] = mean(means[x], means[x + 1], means[x + 2]);
}

/// How far `alpha` is from the unmixed alpha of `color`, times the weight of that.
float changeOf(const Discriminants& discriminants, const Vec3f& color, float alpha)
{
    const auto change = [&](const float* discriminant) {
        const float unmixed = color.dot(Vec3f(discriminant)) + discriminant[kColors];
        return discriminant[kColors + 1] * (bounded(unmixed, 0, 1) - alpha);
    };
    return (1 - alpha) * change(discriminants.val) + alpha * change(discriminants.val + kDiscriminantSize);
}

} // namespace

void unmixEdges(PhotoPyramid& photo, const Mat1f& half, int level, float chromaLoss, Mat1f& alpha)
{
    const Mat_<SideSums> sideSums = sideSumsOf(photo, half, level);
    Mat_<Discriminants> discriminants(sideSums.size());
    std::transform(sideSums.begin(), sideSums.end(), discriminants.begin(),
                   [=](const SideSums& sums) { return discriminantsOf(sums, chromaLoss); });
    const float most = kUnmixPull / (1 + kUnmixJpegDamping * chromaLoss);
    const Taps<float> columns(discriminants.cols, discriminants.cols << (level - 1), INTER_LINEAR),
        rows(discriminants.rows, discriminants.rows << (level - 1), INTER_LINEAR);
    const auto isMixed = [](float mean) { return mean * (1 - mean) > kLeastMixed; };

    forEachBand(half.rows, 16, [&](Range band) {
        ColorRows colorRows(photo.finest());
        std::vector<float> nearEdge(half.cols + 2);
        // The four pixels of a cell of `half` share their discriminants.
        const auto unmixRun = [&](int v, Range run) {
            const Blend down = rows.blend(v);
            const int height = std::min(2, alpha.rows - 2 * v);
            // A short run is widened, since fewer pixels would take the slow path of Colors::read().
            const int end = std::min(std::max(2 * run.end, 2 * run.start + kLeastSplitBytes), alpha.cols);
            const Range pixels(std::max(std::min(2 * run.start, end - kLeastSplitBytes), 0), end);
            const Colors::Rows colors[2] = {colorRows.read(2 * v, pixels),
                                            colorRows.read(2 * v + height - 1, pixels)};
            for (int u = run.start; u < run.end; ++u)
            {
                const float mixed = nearEdge[u] * (1 - nearEdge[u]),
                            pull = most * mixed / (mixed + kUnmixFaintestEdge);
                const Discriminants here = interpolated(discriminants, down, columns.blend(u));
                for (int k = 0; k < height; ++k)
                    for (int x = 2 * u; x < std::min(2 * u + 2, alpha.cols); ++x)
                    {
                        float& value = alpha(2 * v + k, x);
                        const Vec3f color(colors[k][0][x], colors[k][1][x], colors[k][2][x]);
                        value = bounded(value + pull * changeOf(here, color, value), 0, 1);
                    }
            }
        };
        for (int v = band.start; v < band.end; ++v)
        {
            averageAround(half, v, nearEdge.data());
            forEachRun(half.cols, isMixed, nearEdge.data(), [&](Range run) { unmixRun(v, run); });
        }
    });
}

} // namespace cv::epgif::refine
