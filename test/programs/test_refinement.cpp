// epgif-matte and epgif-depth, and the scores of their functions on the evaluation data.

#include "report/refinement/refiner.hpp"
#include "support/programs.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

TEST_F(Programs, MatteWritesACutOutOrTheMatteAtThePhotosDepth)
{
    const Composite scene({80, 64});
    const Mat mask = put("mask.png", resizedTo(scene.alpha, {20, 16}, INTER_AREA) > 0.5);
    for (const int depth : {CV_8U, CV_16U})
    {
        const Mat image = put("photo.png", atDepth(scene.photo, depth));
        Mat alpha, foreground, expected;
        epgif::refineMatte(image, mask, alpha, epgif::MASK_AUTO, 0, depth);
        epgif::estimateForeground(image, alpha, foreground);
        merge(std::vector{foreground, alpha}, expected);
        ASSERT_TRUE(succeeds("matte photo.png mask.png -o cutout.png"));
        EXPECT_EQ(maxDifference(get("cutout.png"), expected), 0);

        epgif::refineMatte(image, mask, alpha, epgif::MASK_PROBABILITY, 6, depth);
        ASSERT_TRUE(succeeds("matte photo.png mask.png -o=alpha.png --matte --kind probability --reach=6"));
        EXPECT_EQ(maxDifference(get("alpha.png"), alpha), 0);
    }
    EXPECT_TRUE(fails("matte photo.png mask.png -o cutout.jpg", {"cutout.jpg", "no alpha", "--matte"}));
    EXPECT_TRUE(fails("matte photo.png -o cutout.png", {"a photo and a mask"}));
    EXPECT_TRUE(fails("matte photo.png mask.png -o cutout.png --reach -2", {"reach is -2"}));
    EXPECT_TRUE(fails("matte photo.png mask.png -o --matte", {"-o needs a value"}));
}

TEST_F(Programs, MatteReadsPaintOrTransparencyAsAMaskAndKeepsWhatThePhotoHides)
{
    const Composite scene({80, 64});
    const Mat mask = put("mask.png", scene.alpha > 0.5), none = Mat::zeros(mask.size(), CV_8U);
    put("photo.png", scene.photo);
    ASSERT_TRUE(succeeds("matte photo.png mask.png -o expected.png --matte"));
    Mat joined;
    for (const std::vector<Mat>& channels :
         {std::vector{none, none, mask}, {none, none, none, mask}, {mask, mask, mask, ~none}})
    {
        merge(channels, joined);
        put("other.png", joined);
        ASSERT_TRUE(succeeds("matte photo.png other.png -o alpha.png --matte"));
        EXPECT_EQ(maxDifference(get("alpha.png"), get("expected.png")), 0);
    }
    cvtColor(scene.photo, joined, COLOR_BGR2BGRA);
    joined.row(32) = 0;
    put("hiding.png", joined);
    ASSERT_TRUE(succeeds("matte hiding.png mask.png -o alpha.png --matte"));
    EXPECT_EQ(countNonZero(get("alpha.png").row(32)), 0);

    put("grey.png", mask / 2 + 40);
    ASSERT_TRUE(succeeds("matte grey.png mask.png -o cutout.png"));
    EXPECT_EQ(get("cutout.png").at<Vec4b>(32, 40), Vec4b(168, 168, 168, 255));
}

TEST_F(Programs, DepthKeepsItsUnitsInEveryFormatThatCanHoldThem)
{
    const Composite scene({80, 64});
    put("photo.png", scene.photo);
    Mat1w words = resizedTo(40000 - 30000 * scene.alpha, {20, 16}, INTER_AREA);
    words(3, 3) = 0;
    Mat expected;
    for (const auto& [input, output, map] :
         {std::tuple<std::string, std::string, Mat>("words.png", "out.png", words),
          {"words.png", "out.tif", words},
          {"words.png", "out.pfm", words},
          {"floats.tif", "out.tif", Mat1f(words) / 7}})
    {
        put(input, map);
        ASSERT_TRUE(succeeds(format("depth photo.png %s -o %s", input.c_str(), output.c_str())));
        epgif::refineDepth(scene.photo, map, expected, map != 0, -1, output == "out.pfm" ? CV_32F : -1);
        EXPECT_EQ(get(output).type(), expected.type());
        EXPECT_EQ(maxDifference(get(output), expected), 0) << input << output;
    }
    ASSERT_TRUE(succeeds("depth photo.png words.png -o out.png --missing=none --noise=50"));
    epgif::refineDepth(scene.photo, words, expected, noArray(), 50);
    EXPECT_EQ(maxDifference(get("out.png"), expected), 0);

    EXPECT_TRUE(fails("depth photo.png words.png -o out.jpg", {"out.jpg", "CV_16U", ".png"}));
    EXPECT_TRUE(fails("depth photo.png floats.tif -o out.png", {"out.png", "CV_32F", ".tif"}));
    EXPECT_TRUE(fails("depth photo.png photo.png -o out.png", {"photo.png", "colour"}));
    EXPECT_TRUE(fails("depth words.png out.png -o swapped.png", {"depth is 80x64", "photo is 20x16"}));
}

// The limits are about 3% above the scores that the constants give.

/// The mean error over the fitted and the scored scenes together.
double errorOnAll(report::Split split, const report::Degradation& degradation, report::MapKind kind)
{
    split.fitted.insert(split.fitted.end(), split.scored.begin(), split.scored.end());
    return meanScores(refinerOf(kind), degraded(split.fitted, degradation),
                      {kind == report::MapKind::Depth ? report::depthError : report::matteError})[0];
}

TEST(RefinementScores, OfMattesHold)
{
    if (dataPath("matting").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Split scenes = report::matteScenesIn(dataPath("matting"));
    for (const auto& [degradation, kind, limit] :
         {std::tuple(report::hardMask(8), report::MapKind::Mask, 0.705),
          {report::asJpeg(report::hardMask(8), 75), report::MapKind::Mask, 0.93},
          {report::softMask(8, 3), report::MapKind::Mask, 0.68},
          {report::softMask(8, 0), report::MapKind::Coverage, 0.32}})
        EXPECT_LT(errorOnAll(scenes, degradation, kind), limit);
}

TEST(RefinementScores, OfDepthHold)
{
    if (dataPath("depth").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Split scenes = report::depthScenesIn(dataPath("depth"));
    for (const auto& [degradation, limit] : {std::pair(report::areaMeans(4, 0), 0.63),
                                             {report::areaMeans(8, 0), 1.31},
                                             {report::areaMeans(4, 5), 1.64},
                                             {report::areaMeans(8, 5), 2.63},
                                             {report::withHoles(0.1, 3, 5), 0.75},
                                             {report::cellCentres(8), 1.41},
                                             {report::sparsePixels(0.05, 0), 1.05},
                                             {report::sparsePixels(0.05, 3), 1.75}})
        EXPECT_LT(errorOnAll(scenes, degradation, report::MapKind::Depth), limit);
}

} // namespace
