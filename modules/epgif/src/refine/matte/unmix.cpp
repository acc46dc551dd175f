// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/matte/unmix.hpp"

#include "core/ldl.hpp"
#include "core/planes.hpp"
#include "image/taps.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::refine {
namespace {

using Covariance = Ldl<float, kColors>;

/// For the background and then the foreground: the count of its solid pixels, the sums of their colours, and
/// those of the colours' products.
constexpr int kCloudSums = 1 + kColors + Covariance::kSize;
using Clouds = Vec<float, 2 * kCloudSums>;

/// For pixels that are mostly background, and then foreground: the slopes and offset that give alpha, and
/// how far to trust it.
constexpr int kRuleSize = kColors + 2;
using Rules = Vec<float, 2 * kRuleSize>;

/// Colours are taken at this level, and only where the matte is solid all over the cell.
constexpr int kCloudLevel = 2;
constexpr double kCloudBlur = 1.2; // In cells.

/// Variances that the clouds' own pixels do not show: of single pixels, and of chroma that JPEG has blurred.
constexpr float kColorNoise = 3e-4f, kLostChromaNoise = 1e-3f;
/// The share of the other side's covariance in a side's rule.
constexpr float kOtherSideShare = 0.04f;
/// Clouds whose squared distance is this many variances are half trusted.
constexpr float kDoubtfulSeparation = 18;
/// The most of the way that a pixel moves. It moves half of that where alpha (1 - alpha) is this faint
/// nearby.
constexpr float kUnmixingPull = 0.8f, kFaintestEdge = 0.007f;

Mat_<Clouds> cloudsOf(Pyramid& photo, const Mat1f& half, int level)
{
    const Colors::Planes colors = photo.colors(kCloudLevel).planes();
    const Mat1f shares = resampled(photo.grid(1), half, photo.grid(kCloudLevel));
    const int cell = 1 << (level - kCloudLevel);
    Mat_<Clouds> clouds(photo.grid(level).size, Clouds::all(0));
    forEachBand(shares.rows, cell, [&](Range band) {
        for (int y = band.start; y < band.end; ++y)
            for (int x = 0; x < shares.cols; ++x)
            {
                if (shares(y, x) > 0 && shares(y, x) < 1)
                    continue;
                float* sums = clouds(y / cell, x / cell).val + (shares(y, x) > 0) * kCloudSums;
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
    GaussianBlur(clouds, clouds, Size(), kCloudBlur, 0, BORDER_REFLECT);
    return clouds;
}

/// Fisher's discriminant, scaled to be 0 at the background's mean and 1 at the foreground's. A pixel that is
/// mostly of one side varies as that side does, so each has a rule of its own.
Rules rulesOf(const Clouds& clouds, float chromaLoss)
{
    Rules rules = Rules::all(0);
    Vec3f means[2];
    Covariance covariances[2];
    for (int side = 0; side < 2; ++side)
    {
        const float* sums = clouds.val + side * kCloudSums;
        if (sums[0] < 1e-3f)
            return rules;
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
            system.packed[k] += kOtherSideShare * covariances[1 - side].packed[k];
        for (int i = 1; i < kColors; ++i)
            system.packed[Covariance::at(i, i)] += kLostChromaNoise * chromaLoss;
        system.factor(kColorNoise, 1, [](float a, float b) { return std::max(a, b); });
        const Vec3f difference = means[1] - means[0];
        Vec3f slopes = difference;
        system.solve(slopes.val);
        const float separation = slopes.dot(difference) + 1e-3f;
        slopes /= separation;
        float* rule = rules.val + side * kRuleSize;
        std::copy_n(slopes.val, kColors, rule);
        rule[kColors] = -slopes.dot(means[0]);
        rule[kColors + 1] = separation / (separation + kDoubtfulSeparation);
    }
    return rules;
}

} // namespace

void unmixEdges(Pyramid& photo, const Mat1f& half, int level, float chromaLoss, Mat1f& alpha)
{
    const Mat_<Clouds> clouds = cloudsOf(photo, half, level);
    Mat_<Rules> rules(clouds.size());
    std::transform(clouds.begin(), clouds.end(), rules.begin(),
                   [=](const Clouds& sums) { return rulesOf(sums, chromaLoss); });
    Mat1f nearEdge;
    blur(half, nearEdge, Size(3, 3));
    const auto pullOf = [most = kUnmixingPull / (1 + 1.5f * chromaLoss)](float mean) {
        const float mixed = mean * (1 - mean);
        return most * mixed / (mixed + kFaintestEdge);
    };
    mapPlane(nearEdge, pullOf, nearEdge);

    const Taps<float> columns(rules.cols, rules.cols << level, INTER_LINEAR),
        rows(rules.rows, rules.rows << level, INTER_LINEAR);
    forEachBand(alpha.rows, 16, [&](Range band) {
        ColorRows colorRows(photo.finest());
        std::vector<Rules> row(rules.cols);
        for (int y = band.start; y < band.end; ++y)
        {
            const Blend down = rows.blend(y);
            std::transform(rules[down.first], rules[down.first] + rules.cols, rules[down.second], row.begin(),
                           down);
            const Colors::Rows colors = colorRows.read(y);
            const float* pulls = nearEdge[y / 2];
            float* out = alpha[y];
            for (int x = 0; x < alpha.cols; ++x)
            {
                const float pull = pulls[x / 2], share = out[x];
                if (pull < 1e-3f)
                    continue;
                const Blend across = columns.blend(x);
                const Rules here = across(row[across.first], row[across.second]);
                const auto change = [&](const float* rule) {
                    const float unmixed = rule[0] * colors[0][x] + rule[1] * colors[1][x] +
                                          rule[2] * colors[2][x] + rule[kColors];
                    return rule[kColors + 1] * (bounded(unmixed, 0, 1) - share);
                };
                out[x] = bounded(
                    share + pull * ((1 - share) * change(here.val) + share * change(here.val + kRuleSize)), 0,
                    1);
            }
        }
    });
}

} // namespace cv::epgif::refine
