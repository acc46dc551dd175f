// The main job of epgif-classify.

#include "support/programs.hpp"

namespace {

using namespace cv;
using namespace support;

TEST_F(Programs, ClassifyExplainsItself)
{
    ASSERT_TRUE(succeeds("classify --help"));
    EXPECT_TRUE(contains(out, "  epgif-classify "));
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
