// The main job of epgif-enhance, epgif-compare and epgif-live, and the help of the programs.

#include "support/programs.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

TEST_F(Programs, EachExplainsItself)
{
    for (const std::string name : {"smooth", "enhance", "matte", "depth", "fuse", "compare", "live"})
    {
        ASSERT_TRUE(succeeds(name + " --help"));
        EXPECT_NE(out.find("  epgif-" + name + " "), std::string::npos) << out;
    }
}

TEST_F(Programs, EnhanceWritesTheResultAndTheDetail)
{
    const Mat image = put("in.png", photo("chelsea.png", CV_8UC3, {60, 40}));
    Mat expected, detail;
    ASSERT_TRUE(succeeds("enhance in.png -o=out.png"));
    epgif::enhanceDetail(image, expected);
    EXPECT_EQ(maxDifference(get("out.png"), expected), 0);

    ASSERT_TRUE(succeeds("enhance in.png -o=out.png --luma --gain=2 --detail=detail.tif"));
    epgif::enhanceLumaDetail(image, expected, 2);
    epgif::extractDetail(image, detail, nullptr, true);
    EXPECT_EQ(maxDifference(get("out.png"), expected), 0);
    EXPECT_LE(maxDifference(get("detail.tif"), detail / 255 + 0.5), 1e-6);
}

TEST_F(Programs, CompareWritesASheetAndScores)
{
    const Mat image = put("in.png", photo("camera.png", CV_8U, {90, 60}));
    ASSERT_TRUE(
        succeeds("compare in.png -o=sheet.png --filters=gif,rog --radius=3 --width=120 --csv=scores.csv"));
    EXPECT_EQ(get("sheet.png").size(), Size(6 + 4 * 126, 6 + 3 * 110));
    const auto rows = readCsv(folder / "scores.csv");
    ASSERT_EQ(rows.size(), 3u);
    EXPECT_EQ(rows[2][0], "ROG");
    EXPECT_NEAR(std::stod(rows[1][1]),
                PSNR(filteredUnit(*epgif::createGIF(3), Mat(), image), toUnit(image), 1), 0.006);
}

TEST_F(Programs, LiveSaysWhenThereIsNoDisplay)
{
    put("in.png", drawing({40, 30}));
    EXPECT_TRUE(fails("live in.png", {"no display"},
                      "unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM XDG_RUNTIME_DIR"));
}

} // namespace
