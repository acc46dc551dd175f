#include "classify/split.hpp"

#include "common/errors.hpp"

#include <opencv2/imgproc.hpp>

#include <map>

namespace sample {
namespace {

/// The search for C and gamma keeps two floats for each pair of training pixels.
constexpr size_t kMostTrainingPixels = 10000;

/// The raster indices of the pixels of one class within one block.
using Patch = std::vector<int>;

/// The same on every platform, unlike std::shuffle.
void shuffle(std::vector<Patch>& patches, cv::RNG& random)
{
    for (int i = static_cast<int>(patches.size()) - 1; i > 0; --i)
        std::swap(patches[i], patches[random.uniform(0, i + 1)]);
}

std::vector<Patch> patchesOf(const cv::Mat1i& truth, int label, int blockSize)
{
    std::map<std::pair<int, int>, Patch> byBlock;
    for (int i = 0; i < static_cast<int>(truth.total()); ++i)
        if (truth(i) == label)
            byBlock[{i / truth.cols / blockSize, i % truth.cols / blockSize}].push_back(i);
    std::vector<Patch> patches;
    patches.reserve(byBlock.size());
    for (auto& entry : byBlock)
        patches.push_back(std::move(entry.second));
    return patches;
}

/// Moves `count` pixels to `training`, patch by patch in random order; only the last patch may be cut.
/// Returns what is left of the patches.
std::vector<Patch> takeAtRandom(std::vector<Patch> patches, size_t count, std::vector<int>& training,
                                cv::RNG& random)
{
    shuffle(patches, random);
    std::vector<Patch> left;
    for (const Patch& patch : patches)
    {
        const auto end = patch.begin() + static_cast<ptrdiff_t>(std::min(count, patch.size()));
        training.insert(training.end(), patch.begin(), end);
        count -= end - patch.begin();
        if (end != patch.end())
            left.emplace_back(end, patch.end());
    }
    return left;
}

} // namespace

Split drawSplit(const Scene& scene, const SplitRule& rule, cv::RNG& random)
{
    const auto total = static_cast<size_t>(std::ceil(rule.share * cv::countNonZero(scene.truth)));
    if (total < 2 * scene.classes.size() || total > kMostTrainingPixels)
        SAMPLE_FAIL("a training share of %g gives %zu pixels; it must give from %zu to %zu", rule.share,
                    total, 2 * scene.classes.size(), kMostTrainingPixels);
    Split split{{}, scene.truth.clone()};
    std::vector<Patch> rest;
    for (const int label : scene.classes)
    {
        const size_t count =
            std::min<size_t>(total / scene.classes.size(), cv::countNonZero(scene.truth == label) / 2);
        const std::vector<Patch> left =
            takeAtRandom(patchesOf(scene.truth, label, rule.blockSize), count, split.training, random);
        rest.insert(rest.end(), left.begin(), left.end());
    }
    takeAtRandom(std::move(rest), total - split.training.size(), split.training, random);

    cv::Mat1b near = cv::Mat1b::zeros(scene.truth.size());
    for (const int index : split.training)
        near(index) = 1;
    cv::dilate(near, near, cv::Mat1b::ones(2 * rule.gap + 1, 2 * rule.gap + 1));
    if (cv::countNonZero(split.test.setTo(0, near)) == 0)
        SAMPLE_FAIL("no labelled pixel is more than %d from those that train; lower --gap or --train",
                    rule.gap);
    return split;
}

} // namespace sample
