// The splits and the scores of epgif-classify.

#include "classify/scores.hpp"
#include "classify/split.hpp"
#include "support/programs.hpp"

#include <set>

namespace {

using namespace cv;
using namespace support;

class Splits : public testing::Test
{
protected:
    sample::Scene sceneOf(const Mat1b& labels) const
    {
        imwrite(folder / "labels.png", labels);
        return {folder / "labels.png", folder / "labels.png"};
    }

    TempFolder folder;
    RNG random{5};
};

TEST_F(Splits, FollowKangsCounts)
{
    // The class sizes of Indian Pines.
    const std::vector<int> sizes{46, 1428, 830,  237, 483, 730,  28,  478,
                                 20, 972,  2455, 593, 205, 1265, 386, 93};
    Mat1b labels(145, 145, uchar{0});
    auto next = labels.begin();
    for (size_t i = 0; i < sizes.size(); ++i)
        next = std::fill_n(next, sizes[i], i + 1);
    for (const sample::SplitRule& rule : {sample::SplitRule(), sample::kBlockRule})
    {
        const std::vector<int> training = sample::drawSplit(sceneOf(labels), rule, random).training;
        EXPECT_EQ(std::set<int>(training.begin(), training.end()).size(), 1025u);
        for (size_t i = 0; i < sizes.size(); ++i)
            EXPECT_GE(
                std::count_if(training.begin(), training.end(), [&](int at) { return labels(at) == i + 1; }),
                std::min(64, sizes[i] / 2));
    }
}

TEST_F(Splits, ByBlocksTrainOnWholeBlocksAndTestBeyondTheGap)
{
    const Mat1b labels = reference::tabulate({64, 64}, [](int /*y*/, int x) { return 1 + x / 32; });
    const sample::Split split = sample::drawSplit(sceneOf(labels), {0.125, 8, 3}, random);
    std::set<std::pair<int, int>> blocks;
    for (const int at : split.training)
        blocks.emplace(at / 64 / 8, at % 64 / 8);
    EXPECT_EQ(blocks.size(), 8u);
    for (int at = 0; at < 64 * 64; ++at)
    {
        const bool near = std::any_of(split.training.begin(), split.training.end(), [&](int other) {
            return std::abs(at / 64 - other / 64) <= 3 && std::abs(at % 64 - other % 64) <= 3;
        });
        ASSERT_EQ(split.test(at), near ? 0 : labels(at)) << at;
    }
}

TEST(ClassScores, ArePrecisionOaAaKappaAndRecall)
{
    const Mat1i truth({1, 6}, {3, 3, 3, 3, 8, 0}), map({1, 6}, {3, 3, 3, 8, 8, 8});
    const Mat1d expected({1, 6}, {1, 0.5, 0.8, 0.75, 0.24 / 0.44, 0.875});
    EXPECT_LE(maxDifference(sample::scoreMap(map, truth, {3, 8}), expected), 1e-12);

    const Mat1d withUntested = sample::scoreMap(map, truth, {1, 3, 8});
    EXPECT_EQ(sample::summarised(withUntested.col(0)), "untested");
    EXPECT_LE(maxDifference(withUntested.colRange(1, 7), expected), 1e-12);
    EXPECT_EQ(sample::summarised(Mat1d({3, 1}, {0.5, NAN, 0.5})), "0.5000 +- 0.0000");
}

} // namespace
