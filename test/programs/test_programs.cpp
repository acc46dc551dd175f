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

TEST_F(Programs, EnhanceTreatsAPhotoAlikeHoweverItIsStored)
{
    const Mat image = put("in.png", photo("coffee.png", CV_8UC3, {60, 40}));
    const std::string command = "enhance --photo --amount 2 --shadows 0.8 --highlights 0.3 ";
    Mat expected, twelveBits;
    epgif::enhancePhoto(image, expected, 2, 0.8, 0.3);
    ASSERT_TRUE(succeeds(command + "in.png -o out.png"));
    EXPECT_EQ(maxDifference(get("out.png"), expected), 0);

    image.convertTo(twelveBits, CV_16U, 16);
    put("twelve.png", twelveBits);
    ASSERT_TRUE(succeeds(command + "twelve.png -o out.png --range 4080"));
    EXPECT_LE(maxDifference(get("out.png") / 16, expected), 1);
    put("narrow.png", twelveBits / 4);
    ASSERT_TRUE(succeeds(command + "narrow.png -o out.png"));
    EXPECT_TRUE(contains(err, "give its white with --range"));

    shell("epgif-" + kKeep + "in.png -o light.exr; epgif-" + command + "light.exr -o out.png");
    EXPECT_GT(PSNR(toUnit(get("out.png")), toUnit(expected), 1), PSNR(image, expected) + 12);

    const Mat dark = put("dark.png", image / 4);
    shell("convert dark.png -colorspace CMYK ink.tif; epgif-" + command + "ink.tif -o out.png");
    EXPECT_GT(mean(get("out.png"))[2], 1.3 * mean(dark)[2]);
}

TEST_F(Programs, EnhanceKeepsItsTwoMethodsApart)
{
    put("in.png", drawing({40, 30}));
    const std::string command = "enhance in.png -o out.png ";
    EXPECT_TRUE(fails(command + "--shadows 1", {"--shadows needs --photo"}));
    EXPECT_TRUE(fails(command + "--photo --gain 2", {"--gain", "--amount"}));
    EXPECT_TRUE(fails(command + "--photo --radius 2", {"--radius", "paper's method"}));
    EXPECT_TRUE(fails(command + "--photo --shadows 2", {"--shadows is 2", "from 0 to 1"}));
    EXPECT_TRUE(fails(command + "--photo --range auto", {"--range", "value of white"}));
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
