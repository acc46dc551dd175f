// The main job of epgif-enhance, epgif-compare, epgif-live and epgif-classify, and the help of every program.

#include "support/programs.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

TEST_F(Programs, EachExplainsItself)
{
    for (const std::string name :
         {"smooth", "enhance", "matte", "depth", "fuse", "classify", "compare", "live"})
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

TEST_F(Programs, ClassifyGainsFromTheFilter)
{
    const Mat1d truth = reference::tabulate({45, 40}, [](int y, int x) { return y < 2 ? 0 : 2 + x / 15; });
    std::vector<Mat> bands(6);
    RNG random(1);
    for (size_t b = 0; b < bands.size(); ++b)
        bands[b] = Mat1w(reference::tabulate(truth.size(), [&](int y, int x) {
            return 1000 + 10 * truth(y, x) * (b % 3 + 1.0) + random.gaussian(25);
        }));
    ASSERT_TRUE(imwrite(folder / "cube.tif", bands));
    put("labels.png", Mat1b(truth));

    ASSERT_TRUE(succeeds("classify cube.tif labels.png -o=map.png --filter=none,epgif-fitted --train=0.04 "
                         "--splits=2 --csv=scores.csv"));
    EXPECT_NE(out.find("split 2 of 2"), std::string::npos);
    EXPECT_EQ(get("map.png").size(), truth.size());
    std::map<std::string, double> scores;
    for (const auto& row : readCsv(folder / "scores.csv"))
        scores[row[0] + " " + row[1]] = std::atof(row[2].c_str());
    EXPECT_GT(scores["none OA"], 0.6);
    EXPECT_LT(1 - scores["epgif-fitted OA"], (1 - scores["none OA"]) / 2);

    put("few.png", Mat1b(5, 5, uchar{1}));
    EXPECT_TRUE(fails("classify cube.tif few.png -o=map.png", {"few.png", "5x5", "45x40"}));
}

} // namespace
