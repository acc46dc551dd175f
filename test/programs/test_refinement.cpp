// epgif-matte and epgif-depth.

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
    for (const std::vector<Mat>& channels : {std::vector{none, none, mask},
                                             {none, none, none, mask},
                                             {mask, mask, mask, ~none},
                                             {~mask, ~mask, ~none}})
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

TEST_F(Programs, MatteBlursOrReplacesTheBackground)
{
    const Composite scene({80, 64});
    const Mat trimap = put("trimap.png", scene.trimap(3)),
              beach = put("beach.png", noise({30, 50}, CV_8UC3, 1));
    put("photo.png", scene.photo);
    Mat alpha, blurred, onBeach, onColor;
    epgif::refineMatte(scene.photo, trimap, alpha);
    epgif::blurBackground(scene.photo, alpha, blurred, 5);
    epgif::replaceBackground(scene.photo, alpha, beach, onBeach);
    epgif::replaceBackground(scene.photo, alpha, Scalar(64, 177, 0), onColor);
    for (const auto& [option, expected] : {std::pair("blur --sigma 5", blurred),
                                           {"beach.png", onBeach},
                                           {"'#00B140'", onColor},
                                           {"0,177,64", onColor}})
    {
        ASSERT_TRUE(succeeds(concat("matte photo.png trimap.png -o out.png --background ", option)));
        EXPECT_EQ(maxDifference(get("out.png"), expected), 0) << option;
    }
    const std::string start = "matte photo.png trimap.png -o out.png ";
    EXPECT_TRUE(fails(start + "--background 0,300,0", {"0,300,0", "neither"}));
    EXPECT_TRUE(fails(start + "--background blur --matte", {"--matte", "--background"}));
    EXPECT_TRUE(fails(start + "--sigma 3", {"--sigma needs"}));
}

TEST_F(Programs, MattePairsAFolderOfPhotosWithTheirMasks)
{
    const Composite scene({48, 40});
    shell("mkdir photos masks");
    for (const char* name : {"photos/1.bmp", "photos/2.jpg", "photos/3.png"})
        put(name, scene.photo);
    put("masks/1.png", scene.alpha > 0.5);
    put("masks/2_mask.png", Mat(4, 4, CV_8U, Scalar(255)));
    put("masks/3_1.png", scene.alpha > 0.5);
    EXPECT_EQ(run("matte photos masks -o cutouts"), 1);
    EXPECT_TRUE(contains(err, "2_mask.png: note: no background is left"));
    EXPECT_TRUE(contains(err, "3.png: has no mask"));
    EXPECT_EQ(shell("echo cutouts/*"), "cutouts/1.png cutouts/2.png");
    EXPECT_EQ(get("cutouts/1.png").at<Vec4b>(0, 0)[3], 0);
    EXPECT_TRUE(fails("matte photos masks -o masks", {"masks/1.png"}));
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

/// The bytes of a .npy file that holds `values`.
std::string npyOf(const Mat& values, const std::string& type, const std::string& shape)
{
    const std::string header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }\n";
    return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header +
           std::string(values.datastart, values.dataend);
}

TEST_F(Programs, DepthReadsNumPyFilesAndKnowsEachSourcesHoles)
{
    const Composite scene({80, 64});
    put("photo.png", scene.photo);
    Mat1s disparity = Mat(160 + 320 * scene.alpha);
    disparity.colRange(0, 12) = -16;
    folder.write("disparity.npy", npyOf(disparity, "<i2", "(64, 80)"));
    ASSERT_TRUE(succeeds("depth photo.png disparity.npy -o out.tif --source stereo --max-fill 5 --reach 2"));
    const auto refiner = epgif::createDepthRefiner(epgif::DEPTH_STEREO);
    refiner->setMaxFill(5);
    refiner->setReach(2);
    Mat expected;
    refiner->apply(scene.photo, disparity, expected);
    EXPECT_EQ(get("out.tif").type(), CV_16SC1);
    EXPECT_EQ(maxDifference(get("out.tif"), expected), 0);
    EXPECT_EQ(countNonZero(expected == 0), 7 * 64);

    // Its background is 0, and no hole.
    const Mat1f estimate = resizedTo(scene.alpha, {20, 16}, INTER_AREA);
    folder.write("estimate.npy", npyOf(estimate, "<f4", "(1, 16, 20)"));
    ASSERT_TRUE(succeeds("depth photo.png estimate.npy -o out.tif --source network"));
    epgif::createDepthRefiner(epgif::DEPTH_NETWORK)->apply(scene.photo, estimate, expected);
    EXPECT_EQ(maxDifference(get("out.tif"), expected), 0);

    folder.write("cube.npy", npyOf(estimate, "<f4", "(16, 10, 2)"));
    folder.write("short.npy", npyOf(estimate, "<f4", "(17, 20)"));
    EXPECT_TRUE(fails("depth photo.png cube.npy -o out.tif", {"cube.npy", "2 values at each pixel"}));
    EXPECT_TRUE(fails("depth photo.png short.npy -o out.tif", {"short.npy", "truncated"}));
    EXPECT_TRUE(fails("depth photo.png estimate.npy -o out.tif --source lidar", {"lidar", "sensor"}));
    EXPECT_TRUE(fails("depth photo.png estimate.npy -o out.tif --max-fill=-1", {"--max-fill is -1"}));
}

} // namespace
