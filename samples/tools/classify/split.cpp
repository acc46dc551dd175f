#include "classify/split.hpp"

#include "common/errors.hpp"

namespace sample {
namespace {

/// The pixels of one class within one block.
struct Patch
{
    const cv::Point* first;
    int count;
    int classIndex;
};

/// The same on every platform, unlike std::shuffle.
void shuffle(std::vector<Patch>& patches, cv::RNG& random)
{
    for (int i = static_cast<int>(patches.size()) - 1; i > 0; --i)
        std::swap(patches[i], patches[random.uniform(0, i + 1)]);
}

/// Sorts the pixels by their blocks, and returns the runs.
std::vector<Patch> patchesOf(std::vector<cv::Point>& pixels, int classIndex, int blockSize)
{
    const auto blockOf = [&](cv::Point at) { return cv::Point(at.x / blockSize, at.y / blockSize); };
    std::stable_sort(pixels.begin(), pixels.end(),
                     [&](cv::Point a, cv::Point b) { return isBefore(blockOf(a), blockOf(b)); });
    std::vector<Patch> patches;
    for (const cv::Point& at : pixels)
        if (patches.empty() || blockOf(at) != blockOf(*patches.back().first))
            patches.push_back({&at, 1, classIndex});
        else
            ++patches.back().count;
    return patches;
}

/// Moves `count` pixels to the training set, patch by patch in random order; only the last patch may be cut.
/// Leaves in `patches` what is not taken.
void takeAtRandom(std::vector<Patch>& patches, size_t count, Split& split, cv::RNG& random)
{
    shuffle(patches, random);
    for (Patch& patch : patches)
        for (; patch.count > 0 && count > 0; --patch.count, --count)
        {
            split.training.push_back(*patch.first++);
            split.classes.push_back(patch.classIndex);
        }
    const auto isTaken = [](const Patch& patch) { return patch.count == 0; };
    patches.erase(std::remove_if(patches.begin(), patches.end(), isTaken), patches.end());
}

/// Whether any of the `sorted` pixels lies within `gap` rows and columns.
bool isNear(cv::Point at, const std::vector<cv::Point>& sorted, int gap)
{
    // Each search skips to the first pixel that could be near in its row, or else to a later row.
    for (cv::Point from = at - cv::Point(gap, gap);;)
    {
        const auto next = std::lower_bound(sorted.begin(), sorted.end(), from, isBefore);
        if (next == sorted.end() || next->y > at.y + gap)
            return false;
        if (std::abs(next->x - at.x) <= gap)
            return true;
        from.y = next->y + (next->x > at.x);
    }
}

void removeNear(Labels& labels, std::vector<cv::Point> training, int gap)
{
    std::sort(training.begin(), training.end(), isBefore);
    const auto isTooNear = [&](cv::Point at) { return isNear(at, training, gap); };
    for (auto& [pixels, weight] : labels)
        pixels.erase(std::remove_if(pixels.begin(), pixels.end(), isTooNear), pixels.end());
}

} // namespace

Split drawSplit(const Labels& truth, const Labels& test, const SplitRule& rule, size_t most, cv::RNG& random)
{
    const bool takesAll = rule.share == 1;
    const auto wanted = static_cast<size_t>(std::ceil(rule.share * static_cast<double>(countOf(truth))));
    const size_t total = std::min(wanted, most), classes = truth.size();
    if (total < 2 * classes && !takesAll)
        SAMPLE_FAIL(
            "a training share of %g gives %zu pixels, but it must give %zu; --train 1 takes all the labels",
            rule.share, total, 2 * classes);
    if (total < wanted)
        note("--train", cv::format("this method trains on at most %zu pixels, which are drawn from the %zu",
                                   most, wanted));
    Split split;
    Labels byBlock = truth;
    std::vector<Patch> rest;
    for (size_t i = 0; i < classes; ++i)
    {
        std::vector<cv::Point>& pixels = byBlock[i].pixels;
        std::vector<Patch> patches = patchesOf(pixels, static_cast<int>(i), rule.blockSize);
        takeAtRandom(patches, std::min(total / classes, pixels.size() / (takesAll ? 1 : 2)), split, random);
        rest.insert(rest.end(), patches.begin(), patches.end());
    }
    takeAtRandom(rest, total - split.training.size(), split, random);
    if (takesAll && test.empty())
    {
        split.test.resize(classes);
        return split;
    }
    split.test = test.empty() ? truth : test;
    removeNear(split.test, split.training, rule.gap);
    if (countOf(split.test) == 0 && !test.empty() && rule.gap == 0)
        SAMPLE_FAIL("every pixel of --test is trained on too; label other places for it");
    if (countOf(split.test) == 0)
        SAMPLE_FAIL("no labelled pixel is more than %d from those that train; lower --gap or --train",
                    rule.gap);
    if (const size_t left = countOf(split.test); left < countOf(test))
        note("--test",
             cv::format("test pixels on or near training pixels are not scored: %zu", countOf(test) - left));
    return split;
}

} // namespace sample
