// The splits, the scores and the colours of epgif-classify.

#include "classify/class_map.hpp"
#include "classify/scores.hpp"
#include "classify/split.hpp"
#include "support/programs.hpp"

#include <set>

namespace {

using namespace cv;
using namespace support;

/// The pixels of an image of the classes 1 to `classes`.
sample::Labels pixelsOf(const Mat1b& image, int classes)
{
    sample::Labels labels(classes);
    for (int i = 0; i < classes; ++i)
        findNonZero(image == i + 1, labels[i].pixels);
    return labels;
}

class Splits : public testing::Test
{
protected:
    sample::Split draw(const sample::Labels& truth, const sample::SplitRule& rule, size_t most = 10000)
    {
        return sample::drawSplit(truth, {}, rule, most, random);
    }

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
        const sample::Split split = draw(pixelsOf(labels, 16), rule);
        Mat1b trained = Mat1b::zeros(labels.size());
        for (size_t i = 0; i < split.training.size(); ++i)
            trained(split.training[i]) = split.classes(static_cast<int>(i)) + 1;
        EXPECT_EQ(countNonZero(trained), 1025);
        for (int i = 0; i < 16; ++i)
            EXPECT_GE(countNonZero((trained == i + 1) & (labels == i + 1)), std::min(64, sizes[i] / 2));
    }
}

TEST_F(Splits, ByBlocksTrainOnWholeBlocksAndTestBeyondTheGap)
{
    const Mat1b labels = reference::tabulate({64, 64}, [](int /*y*/, int x) { return 1 + x / 32; });
    const sample::Split split = draw(pixelsOf(labels, 2), {0.125, 8, 3});
    std::set<std::pair<int, int>> blocks;
    Mat1b far = labels.clone();
    for (const Point at : split.training)
    {
        blocks.emplace(at.x / 8, at.y / 8);
        far(Rect(at.x - 3, at.y - 3, 7, 7) & Rect(0, 0, 64, 64)) = 0;
    }
    EXPECT_EQ(blocks.size(), 8u);
    for (int i = 0; i < 2; ++i)
        EXPECT_EQ(split.test[i].pixels, pixelsOf(far, 2)[i].pixels);
}

TEST_F(Splits, AShareOf1TakesAllAndBeyondTheLimitAllOfASmallClass)
{
    Mat1b labels(10, 10, uchar{1});
    labels(Rect(0, 0, 3, 1)) = 2;
    const sample::Split all = draw(pixelsOf(labels, 2), {1}), some = draw(pixelsOf(labels, 2), {1}, 20);
    EXPECT_EQ(all.training.size(), 100u);
    EXPECT_EQ(some.training.size(), 20u);
    EXPECT_EQ(countNonZero(some.classes), 3);
    EXPECT_EQ(sample::countOf(all.test) + sample::countOf(some.test), 0u);
}

TEST(ClassScores, ArePrecisionOaAaKappaAndRecall)
{
    const Mat1b truth({1, 6}, {2, 2, 2, 2, 3, 0}), map({1, 6}, {2, 2, 2, 3, 3, 3});
    Mat1d confusion(3, 3, 0.0);
    for (const Rect window : {Rect(0, 0, 2, 1), Rect(2, 0, 4, 1)})
        sample::addToConfusion(confusion, map(window), window, pixelsOf(truth, 3));
    const Mat1d scores = sample::scoresOf(confusion),
                expected({1, 6}, {1, 0.5, 0.8, 0.75, 0.24 / 0.44, 0.875});
    EXPECT_EQ(sample::summarised(scores.col(0)), "untested");
    EXPECT_LE(maxDifference(scores.colRange(1, 7), expected), 1e-12);
    EXPECT_EQ(
        maxDifference(sample::pixelsBehindScores(pixelsOf(truth, 3)), Mat1d({1, 7}, {0, 4, 1, 5, 5, 5, 5})),
        0);
    EXPECT_EQ(sample::summarised(Mat1d({3, 1}, {0.5, NAN, 0.5})), "0.5000 +- 0.0000");
}

TEST(ClassColours, AreOneForEachClass)
{
    const Mat3b colours =
        sample::colourMap(reference::tabulate({86, 256}, [](int y, int /*x*/) { return y; }));
    std::set<std::array<uchar, 3>> distinct;
    for (const Vec3b& colour : colours)
        distinct.insert({colour[0], colour[1], colour[2]});
    EXPECT_EQ(distinct.size(), 256u);
    EXPECT_EQ(maxDifference(colours, repeat(colours.col(0), 1, 86)), 0);
}

} // namespace
