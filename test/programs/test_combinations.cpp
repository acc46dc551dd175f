// Options of the programs that must work together.

#include "support/programs.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

TEST_F(Programs, HiddenColorHasNoWeightInAnyInput)
{
    Mat flat(30, 40, CV_8UC4, Scalar(200, 200, 200, 255)), picture;
    flat.colRange(20, 40) = Scalar(0, 0, 255, 0);
    put("flat.png", flat);
    for (const std::string command :
         {"enhance", "enhance --luma", "smooth --filter=gif --lambda=1", "smooth --missing=7",
          "smooth --filter=gsf", "smooth --filter=rog --guide=flat.png"})
    {
        ASSERT_TRUE(succeeds(command + " flat.png -o=out.png"));
        EXPECT_EQ(maxDifference(get("out.png"), flat), 0) << command;
    }

    put("depth.png", noise(flat.size(), CV_16U, 1));
    cvtColor(photo("coffee.png", CV_8UC3, flat.size()), picture, COLOR_BGR2BGRA);
    std::vector<Mat> results;
    for (const int hidden : {0, 255})
    {
        picture.colRange(20, 40) = Scalar(hidden, 30, hidden, 0);
        put("guide.png", picture);
        ASSERT_TRUE(succeeds("smooth depth.png --guide=guide.png -o=out.png"));
        results.push_back(get("out.png"));
    }
    EXPECT_EQ(maxDifference(results[0], results[1]), 0);
}

TEST_F(Programs, ARangeHoldsForTheLumaAndForAGuideThatIsTheInput)
{
    Mat grey, asColor;
    photo("camera.png", CV_8U, {60, 40}).convertTo(grey, CV_16U, 16, 1);
    grey(Rect(9, 9, 5, 5)) = 0;
    cvtColor(put("grey.png", grey), asColor, COLOR_GRAY2BGR);
    put("color.png", asColor);
    ASSERT_TRUE(succeeds("enhance grey.png -o=expected.png --range=4095"));
    ASSERT_TRUE(succeeds("enhance color.png -o=out.png --range=4095 --luma"));
    extractChannel(get("out.png"), asColor, 1);
    EXPECT_LE(maxDifference(asColor, get("expected.png")), 1);

    ASSERT_TRUE(succeeds("smooth grey.png -o=expected.png --range=4095 --missing=0"));
    ASSERT_TRUE(succeeds("smooth grey.png -o=out.png --range=4095 --missing=0 --guide=grey.png"));
    EXPECT_EQ(maxDifference(get("out.png"), get("expected.png")), 0);
}

TEST_F(Programs, TakeTypicalStatisticsAndSaveThemGzipped)
{
    const Mat image = put("in.png", photo("coffee.png", CV_8UC3, {60, 40}));
    const auto filter = epgif::createEPGIF(8, 0.1);
    const Mat measured = filtered(*filter, noArray(), image);
    filter->setStatisticsMode(epgif::STATISTICS_TYPICAL);
    const Mat expected = filtered(*filter, noArray(), image);
    ASSERT_GT(maxDifference(expected, measured), 1);
    for (const char* options :
         {"--lambda=0.1 --statistics=typical --save-params=p.json.gz", "--params=p.json.gz"})
    {
        ASSERT_TRUE(succeeds(std::string("smooth in.png -o=out.png ") + options));
        EXPECT_EQ(maxDifference(get("out.png"), expected), 0) << options;
    }
    EXPECT_EQ(readFile(folder / "p.json.gz").substr(0, 2), "\x1F\x8B");
    EXPECT_EQ(FileStorage(folder / "p.json.gz", FileStorage::READ).getFormat(), FileStorage::FORMAT_JSON);
    EXPECT_TRUE(fails("smooth in.png -o=out.png --statistics=usual", {"measured", "typical"}));
    EXPECT_TRUE(
        fails("smooth in.png -o=out.png --statistics=typical --filter=rog", {"statisticsMode", "ROG"}));
}

TEST_F(Programs, FillHolesAlongAColorGuide)
{
    const Mat guide = put("photo.png", photo("coffee.png", CV_8UC3, {60, 40}));
    const Mat depth =
        put("depth.png", photo("camera.png", CV_16U, {60, 40}).setTo(0, noise({60, 40}, CV_8U, 1) < 80));
    const auto filter = epgif::createEPGIF();
    filter->setGuideMode(epgif::GUIDE_COLOR);
    Mat expected;
    filter->applyMasked(guide, depth, depth > 0, expected);
    ASSERT_TRUE(succeeds("smooth depth.png --guide=photo.png --guide-mode=color --missing=0 -o=out.png"));
    EXPECT_EQ(maxDifference(get("out.png"), expected), 0);
}

TEST_F(Programs, LogTheirEngineOnlyWhenAsked)
{
    put("in.png", photo("coffee.png", CV_8UC3, {120, 80}));
    const std::string demo =
        "compare in.png --filters=gif,wgif,ggif,epgif --radius=8 --lambda=0.1 -o=out.png";
    ASSERT_TRUE(succeeds(demo));
    EXPECT_EQ((out + err).find("engine on"), std::string::npos);

    ASSERT_EQ(run(demo, "export OPENCV_LOG_LEVEL=DEBUG"), 0);
    EXPECT_NE(out.find("streaming engine on 100%"), std::string::npos) << out;
    EXPECT_EQ(out.find("boxFilter engine"), std::string::npos) << out;

    ASSERT_EQ(run("smooth in.png -o=out.png --lambda=1e20", "export OPENCV_LOG_LEVEL=INFO"), 0);
    EXPECT_NE(out.find("boxFilter engine on 100% of the image, since lambda"), std::string::npos) << out;
}

} // namespace
