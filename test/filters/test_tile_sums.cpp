// Statistics from sums over tiles.

#include "support/files.hpp"
#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

using TileSums = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(TileSums, kGuidedFilters);

std::vector<Mat> sumsOfTiles(const Ptr<epgif::LocalLinearFilter>& filter, const Mat& guide,
                             const Mat& valid = Mat())
{
    constexpr int kSide = 38;
    const int margin = filter->getTileMargin();
    const Rect whole({}, guide.size());
    std::vector<Mat> sums;
    for (int y = 0; y < guide.rows; y += kSide)
        for (int x = 0; x < guide.cols; x += kSide)
        {
            const Rect own = Rect(x, y, kSide, kSide) & whole;
            const Rect tile = (own - Point(margin, margin) + Size(2 * margin, 2 * margin)) & whole;
            epgif::sumTile(filter, guide(tile), own - tile.tl(), sums.emplace_back(),
                           valid.empty() ? Mat() : valid(tile));
        }
    return sums;
}

void freezeInRounds(const Ptr<epgif::LocalLinearFilter>& filter, const Mat& guide, const Mat& valid = Mat())
{
    if (epgif::freezeFromTiles(filter, sumsOfTiles(filter, guide, valid), guide.size()))
        return;
    EXPECT_TRUE(filter.dynamicCast<epgif::EPGIF>());
    EXPECT_TRUE(epgif::freezeFromTiles(filter, sumsOfTiles(filter, guide, valid), guide.size()));
}

TEST(SumTile, KeepsItsColumns)
{
    Mat1d sums;
    epgif::sumTile(epgif::createEPGIF(2), Mat1b(20, 30, uchar{7}), {0, 0, 30, 20}, sums);
    // A flat tile's count, four sums of zeros, six terms of the series, and the roughness; then the guess,
    // the guide mode and the area.
    ASSERT_EQ(sums.size(), Size(15, 1));
    EXPECT_LE(maxDifference(
                  sums, Mat1d({1, 15}, {600, 0, 0, 0, 0, 600, 600, 600, 600, 600, 600, 0, sums(12), 0, 600})),
              1e-5);
    EXPECT_GT(sums(12), 0);
}

TEST(SumTile, IsFiniteWhereItsReachEndsAtTheBorder)
{
    // Rows that fill whole vectors, so that garbage and not padding lies beyond their ends.
    for (const int width : {32, 64, 128})
    {
        Mat sums;
        epgif::sumTile(epgif::createEPGIF(8), noise({width, 40}, CV_8U, 1), {8, 0, width - 16, 40}, sums);
        EXPECT_TRUE(checkRange(sums)) << width;
    }
}

/// Far tighter than kAccuracy, which would miss a pixel that was counted twice or not at all.
constexpr double kSameStatistics = 2e-5;

TEST_P(TileSums, GiveTheStatisticsOfTheWholeImage)
{
    const Mat colour = photo("coffee.png", CV_32FC3, {78, 60}),
              grey = photo("camera.png", CV_32F, colour.size());
    for (const int mode : {epgif::GUIDE_AUTO, epgif::GUIDE_GRAY, epgif::GUIDE_COLOR})
        for (const double scale : {1.0, 0.5})
        {
            if (mode == epgif::GUIDE_COLOR && !isAmong(kBoxFilters, name()))
                continue;
            const auto filter = guided(4, 0.04);
            filter->setGuideMode(mode);
            filter->setScale(scale);
            filter->setWindowBorder(scale == 1 ? epgif::WINDOW_CLIPPED : epgif::WINDOW_REFLECTED);
            const Mat& src = mode == epgif::GUIDE_AUTO ? colour : grey;
            const Mat expected = filtered(*filter, colour, src);
            freezeInRounds(filter, colour);
            EXPECT_EQ(filter->hasFrozenStatistics(), name() != "gif" && name() != "wagif");
            EXPECT_LE(maxDifference(filtered(*filter, colour, src), expected), kSameStatistics)
                << mode << ' ' << scale;
        }
}

TEST_P(TileSums, LeaveOutHolesAndFollowTheRange)
{
    Mat image = photo("camera.png", CV_32F, {78, 60}) * 4095 + 1e4;
    image(Rect(0, 0, 50, 50)) = NAN; // One tile holds only holes.
    const Mat valid = noise(image.size(), CV_8U, 1) > 40;
    const auto filter = guided(3, 0.04);
    filter->setSourceRange(4095);
    Mat expected, result;
    filter->applyMasked(noArray(), image, valid, expected);
    freezeInRounds(filter, image, valid);
    filter->applyMasked(noArray(), image, valid, result);
    EXPECT_LE(maxDifference(result, expected), 4095 * kSameStatistics);
}

TEST(TileSumsOfAColorGuide, AreSavedAndServeThatModeAlone)
{
    const Mat guide = photo("coffee.png", CV_8UC3, {60, 50}), src = noise(guide.size(), CV_32F, 1);
    const auto filter = epgif::createEPGIF(3);
    filter->setGuideMode(epgif::GUIDE_COLOR);
    freezeInRounds(filter, guide);
    const TempFolder folder;
    filter->save(folder / "filter.yml");
    EXPECT_EQ(maxDifference(filtered(*epgif::loadFilter(folder / "filter.yml"), guide, src),
                            filtered(*filter, guide, src)),
              0);
    filter->setGuideMode(epgif::GUIDE_GRAY);
    EXPECT_TRUE(refuses([&] { filtered(*filter, guide, src); }, {"GUIDE_COLOR alone"}));
}

TEST(TileSumsThatDoNotFit, AreRefused)
{
    const Mat guide = drawing({60, 50});
    const auto filter = epgif::createEPGIF(3);
    std::vector<Mat> sums = sumsOfTiles(filter, guide);
    const auto freeze = [&] { epgif::freezeFromTiles(filter, sums, guide.size()); };
    freeze();
    sums.back() = sumsOfTiles(filter, guide).back();
    filter->releaseStatistics();
    EXPECT_TRUE(refuses(freeze, {"sums[3]", "another round"}));
    sums.back() = guide;
    EXPECT_TRUE(refuses(freeze, {"sums[3]", "sumTile()"}));
    sums.pop_back();
    EXPECT_TRUE(refuses(freeze, {"2736 pixels", "60x50"}));
    EXPECT_FALSE(filter->hasFrozenStatistics());
    EXPECT_TRUE(refuses(
        [&] {
            epgif::sumTile(filter, guide, {1, 0, 60, 50}, sums[0]);
        },
        {"own is 60x50 at (1, 0)"}));
    EXPECT_TRUE(refuses([&] { epgif::sumTile({}, guide, {0, 0, 1, 1}, sums[0]); }, {"filter is empty"}));
}

} // namespace
