// STATISTICS_TYPICAL.

#include "support/files.hpp"
#include "support/filters.hpp"

#include <sstream>

namespace {

using namespace cv;
using namespace support;

using Typical = OnEachEngine;
EPGIF_TEST_ON_EACH_ENGINE(Typical, kGuidedFilters);

Ptr<epgif::LocalLinearFilter> typical(const Ptr<epgif::LocalLinearFilter>& filter)
{
    filter->setStatisticsMode(epgif::STATISTICS_TYPICAL);
    return filter;
}

TEST_P(Typical, BlackBarsChangeNothingBeyondTheMargin)
{
    Mat1f grain(96, 96), framed;
    RNG(1).fill(grain, RNG::NORMAL, 0.5, 0.04);
    copyMakeBorder(grain, framed, 16, 16, 0, 0, BORDER_CONSTANT);
    const auto filter = typical(guided(4, 0.1));
    const Range inner(filter->getTileMargin(), 96 - filter->getTileMargin());
    EXPECT_LE(maxDifference(filtered(*filter, noArray(), framed).rowRange(inner + 16),
                            filtered(*filter, noArray(), grain).rowRange(inner)),
              1e-5);
}

TEST_P(Typical, OneHighlightChangesNothingBeyondTheMargin)
{
    const Mat1f clean = photo("coffee.png", CV_32F, {90, 70}), bright = clean.clone();
    Mat(bright(Rect(10, 10, 1, 1))) = 1e3;
    const auto filter = typical(guided(4, 0.1));
    const Range far(11 + filter->getTileMargin(), 90);
    EXPECT_LE(maxDifference(filtered(*filter, noArray(), bright).colRange(far),
                            filtered(*filter, noArray(), clean).colRange(far)),
              1e-5);
}

TEST_P(Typical, OverridesWhatIsFrozenAndKeepsIt)
{
    const Mat image = photo("coffee.png", CV_8UC3, {50, 40});
    const auto filter = guided(3, 0.1);
    filter->freezeStatistics(noise({30, 30}, CV_8UC3, 1));
    const Mat frozen = filteredUnit(*filter, Mat(), image);
    EXPECT_EQ(maxDifference(filteredUnit(*typical(filter), Mat(), image),
                            filteredUnit(*typical(guided(3, 0.1)), Mat(), image)),
              0);
    filter->setStatisticsMode(epgif::STATISTICS_MEASURED);
    EXPECT_EQ(maxDifference(filteredUnit(*filter, Mat(), image), frozen), 0);
}

/// The rows of the manual's table of medians that have this many numbers.
std::vector<std::vector<double>> publishedMedians(size_t width)
{
    std::vector<std::vector<double>> rows;
    std::istringstream page(readFile(sourcePath("doc/statistics-results.md")));
    for (std::string line; std::getline(page, line);)
    {
        std::vector<double> numbers;
        std::istringstream cells(line);
        for (std::string cell; std::getline(cells, cell, '|');)
            if (double number = 0; std::istringstream(cell) >> number)
                numbers.push_back(number);
        if (numbers.size() == width && line.rfind("| ", 0) == 0 && std::isdigit(line[2]))
            rows.push_back(numbers);
    }
    return rows;
}

TEST(TypicalStatistics, AreThePublishedMedians)
{
    const Mat image = photo("camera.png", CV_8U, {24, 18});
    const auto expectToUse = [&](reference::Options options, const reference::Statistics& statistics) {
        const Mat result = filteredUnit(*typical(makeFilter(options)), Mat(), image);
        options.statistics = {statistics};
        EXPECT_LE(maxDifference(result, reference::guided(toUnit(image), toUnit(image), options)), kAccuracy)
            << options.name << " r=" << options.radius << " epsilon=" << options.epsilon;
    };
    const auto byRadius = publishedMedians(7), byEpsilon = publishedMedians(2);
    ASSERT_EQ(byRadius.size(), 9u);
    ASSERT_EQ(byEpsilon.size(), 10u);
    for (const std::vector<double>& row : byRadius)
    {
        const int radius = static_cast<int>(row[0]);
        expectToUse({"epgif", radius, 0.1}, {row[1], row[3], row[2], 0});
        expectToUse({"epgif", radius, 1, false, true}, {row[1], row[4], row[2], 0});
        expectToUse({"ggif", radius, 0.1}, {1, row[6], row[5], 0});
    }
    // Radius 6 lies 0.585 of an octave above radius 4, and 1000 beyond the table.
    const auto at6 = [&](int i) { return byRadius[3][i] * std::pow(byRadius[4][i] / byRadius[3][i], 0.585); };
    expectToUse({"epgif", 6, 0.1}, {at6(1), at6(3), at6(2), 0});
    expectToUse({"ggif", 1000, 0.1}, {1, byRadius[8][6], byRadius[8][5], 0});
    expectToUse({"wgif", 3, 0.1}, {1, byEpsilon[3][1] / 1e-6});
    for (const std::vector<double>& row : byEpsilon)
    {
        reference::Options options{"skwgif", 2, 0.1};
        options.epsilon = row[0];
        expectToUse(options, {1, row[1] / row[0]});
    }
}

TEST(TypicalStatistics, AreSavedAndCheckedLikeAnyParameter)
{
    const TempFolder folder;
    typical(epgif::createEPGIF())->save(folder / "typical.yml");
    const auto loaded = epgif::loadFilter(folder / "typical.yml").dynamicCast<epgif::EPGIF>();
    EXPECT_EQ(loaded->getStatisticsMode(), epgif::STATISTICS_TYPICAL);
    EXPECT_EQ(epgif::createEPGIF()->getStatisticsMode(), epgif::STATISTICS_MEASURED);
    EXPECT_TRUE(
        refuses([&] { loaded->setStatisticsMode(2); }, {"statisticsMode is 2", "STATISTICS_TYPICAL"}));
}

} // namespace
