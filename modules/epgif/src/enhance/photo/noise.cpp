// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Noise is what the flat areas of a picture hold. One deviation cannot describe it: a phone smooths it into
// coarser bands, it varies with brightness, and JPEG trades it for blocks. So each band is measured on its
// own, at several brightnesses. An estimate that rests on few samples is drawn towards a safer one, and
// nothing is decided by a threshold on the whole picture, so the result moves smoothly through a video.

#include "enhance/photo/noise.hpp"

#include "image/sampler.hpp"

namespace cv::epgif::photo {
namespace {

constexpr int kSampleSide = 96; ///< Most samples of a band along each side.
constexpr int kJpegBlock = 8, kMostBlockRows = 32;
/// Less energy than this is no photo's: the area is a black bar, a caption or a drawing.
constexpr float kNoEnergy = 1e-4f * kGreyLevel * kGreyLevel;

bool isFlat(const Layer& luma, Point at)
{
    const Strip& plane = luma.colors[0];
    float least = 1, greatest = 0;
    for (int y = std::max(at.y - 1, 0); y < std::min(at.y + 2, plane.height); ++y)
        for (int x = std::max(at.x - 1, 0); x < std::min(at.x + 2, plane.held.cols); ++x)
        {
            least = std::min(least, plane[y][x]);
            greatest = std::max(greatest, plane[y][x]);
        }
    return greatest - least < kFlatSpan && least > kClipped && greatest < 1 - kClipped &&
           (luma.coverage.empty() || luma.coverage[at.y][at.x] > 0.99f);
}

/// `luma` has the size of `energy`.
BandNoise noiseOfFlatAreas(const Mat1f& energy, const Layer& luma, float leastEnergy)
{
    const std::vector<Point> samples =
        Sampler().pixels(energy.size(), {divUp(energy.cols, kSampleSide), divUp(energy.rows, kSampleSide)});
    std::vector<float> all, byBrightness[kBrightnesses];
    double visible = 0;
    for (const Point at : samples)
    {
        visible += luma.coverage.empty() ? 1 : luma.coverage[at.y][at.x];
        if (energy(at) < leastEnergy || !isFlat(luma, at))
            continue;
        const int below = static_cast<int>(luma.colors[0][at.y][at.x] * (kBrightnesses - 1));
        for (std::vector<float>* group : {&all, &byBrightness[below], &byBrightness[below + 1]})
            group->push_back(energy(at));
    }
    const auto estimate = [&](std::vector<float>& group, float otherwise) {
        if (group.empty())
            return otherwise;
        const double doubt = kHalfTrustedShare * visible / static_cast<double>(group.size());
        const auto trust = static_cast<float>(1 / (1 + doubt * doubt));
        return otherwise + trust * (quantileOf(group, kNoiseQuantile) - otherwise);
    };
    const float overall = estimate(all, 0);
    BandNoise noise;
    for (int i = 0; i < kBrightnesses; ++i)
        noise.energies[i] = estimate(byBrightness[i], overall);
    return noise;
}

/// By how much the step between two pixels is larger at the borders of JPEG's blocks than inside them. The
/// grid may lie anywhere, as after a crop, but it must show both across and down.
float blockStep(const Mat1f& luma)
{
    const int across = (luma.cols - 1) / kJpegBlock, down = (luma.rows - 1) / kJpegBlock,
              width = across * kJpegBlock;
    if (across == 0 || down == 0)
        return 0;
    const auto added = [](float sum, float a, float b) {
        return sum + std::min(std::abs(a - b), +kMostBlockStep);
    };
    // Sums for each column: of the steps to the right, and of the steps down from each row of a block.
    Mat1f right(1, width, 0.f), below(kJpegBlock, width, 0.f);
    const std::vector<int> blockRows = Sampler().indices(down, divUp(down, kMostBlockRows));
    for (const int block : blockRows)
        for (int i = 0, y = block * kJpegBlock; i < kJpegBlock; ++i, ++y)
        {
            mapRow(width, right[0], added, right[0], luma[y], luma[y] + 1);
            mapRow(width, below[i], added, below[i], luma[y], luma[y + 1]);
        }
    const auto lead = [&](const Mat& sums, int dimension) {
        Mat1f byPhase;
        reduce(sums, byPhase, dimension, REDUCE_SUM);
        std::sort(byPhase.begin(), byPhase.end(), std::greater());
        return (byPhase(0) - byPhase(1)) / static_cast<float>(blockRows.size() * width);
    };
    return std::min(lead(right.reshape(1, across), 0), lead(below, 1));
}

} // namespace

std::vector<BandNoise> whiteNoise(float deviation, size_t bands)
{
    // The shares of the variance that the binomial pyramid puts into each band.
    constexpr float kFirstShare = 0.89f, kSecondShare = 0.053f, kCoarserRatio = 0.22f;
    std::vector<BandNoise> noise(bands);
    float share = kFirstShare;
    for (size_t band = 0; band < bands; ++band)
    {
        noise[band].energies.fill(share * deviation * deviation);
        share = band == 0 ? kSecondShare : share * kCoarserRatio;
    }
    return noise;
}

std::vector<BandNoise> measuredNoise(const std::vector<Layer>& luma, const std::vector<Mat1f>& energies)
{
    std::vector<BandNoise> noise;
    for (size_t band = 0; band < energies.size(); ++band)
    {
        BandNoise own = noiseOfFlatAreas(energies[band], luma[band + kEnergyLevels],
                                         std::ldexp(kNoEnergy, -2 * static_cast<int>(band)));
        // Noise falls from band to band, and texture does not. So what exceeds these bounds is texture.
        for (int i = 0; band > 0 && i < kBrightnesses; ++i)
        {
            const float finer = noise.back().energies[i];
            own.energies[i] =
                std::min(own.energies[i], band > 1 ? kMostBandRatio * finer
                                                   : std::max(kMostSecondBandRatio * finer,
                                                              kMostSmoothedNoise * kMostSmoothedNoise));
        }
        noise.push_back(own);
    }
    // Blocks leave most of a flat area perfectly flat, so the quantiles miss them.
    const float step = blockStep(luma[0].colors[0].held);
    for (size_t band = 0; band < noise.size(); ++band)
    {
        const float amplitude = step * (band == 0 ? kFineBlockNoise : kCoarseBlockNoise);
        for (float& energy : noise[band].energies)
            energy += amplitude * amplitude;
    }
    return noise;
}

} // namespace cv::epgif::photo
