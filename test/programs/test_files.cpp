// epgif-smooth on common kinds of image file, and on mistakes in the command line.

#include "support/programs.hpp"

namespace {

using namespace cv;
using namespace support;

Mat smoothed(const Mat& image)
{
    return filtered(*epgif::createEPGIF(), noArray(), image);
}

TEST_F(Programs, SmoothKeepsDepthChannelsAndAlpha)
{
    setenv("OPENCV_IO_ENABLE_OPENEXR", "1", 1);
    const std::pair<std::string, int> files[] = {{"grey.png", CV_8UC1},
                                                 {"café au lait.PNG", CV_16UC3},
                                                 {"deep.tif", CV_16UC1},
                                                 {"float.TIFF", CV_32FC3},
                                                 {"float.exr", CV_32FC3}};
    for (const auto& [name, type] : files)
        put(name, photo("coffee.png", type, {40, 30}),
            name == "float.TIFF" ? std::vector<int>{IMWRITE_TIFF_COMPRESSION, 1} : std::vector<int>());
    const Mat colour = photo("chelsea.png", CV_8UC3, {40, 30}), alpha = noise(colour.size(), CV_8U, 1) | 1;
    Mat clear, expected;
    merge(std::vector{colour, alpha}, clear);
    merge(std::vector{smoothed(colour), alpha}, expected);
    put("clear.png", clear);

    ASSERT_TRUE(succeeds("smooth grey.png caf*.PNG deep.tif float.* clear.png -o=done"));
    EXPECT_NE(out.find("6 of 6"), std::string::npos);
    for (const auto& [name, type] : files)
    {
        EXPECT_EQ(get("done/" + name).type(), type) << name;
        EXPECT_EQ(maxDifference(get("done/" + name), smoothed(get(name))), 0) << name;
    }
    EXPECT_EQ(maxDifference(get("done/clear.png"), expected), 0);

    ASSERT_TRUE(succeeds("smooth clear.png -o=clear.tif --radius=0"));
    ASSERT_TRUE(succeeds("smooth clear.tif -o=again.png --radius=0"));
    EXPECT_EQ(maxDifference(get("again.png"), clear), 0);
}

TEST_F(Programs, SmoothScalesToWhatTheFormatHolds)
{
    const Mat deep = put("deep.png", photo("camera.png", CV_16U, {40, 30}));
    const Mat floats = put("float.tif", atDepth(drawing({40, 30}), CV_32F) * 0.9);
    ASSERT_TRUE(succeeds("smooth deep.png -o=out.bmp"));
    EXPECT_LE(maxDifference(toUnit(get("out.bmp")), toUnit(smoothed(deep))), 0.51 / 255);
    ASSERT_TRUE(succeeds("smooth float.tif -o=out.png"));
    EXPECT_LE(maxDifference(toUnit(get("out.png")), smoothed(floats)), 1.0 / 65535);
}

TEST_F(Programs, SmoothReadsPalettesAndTurnsAJpegUpright)
{
    // OpenCV writes neither, so both are patched: the grey palette of a BMP, and an EXIF orientation of 6.
    put("plain.bmp", Mat1b(6, 8, uchar{2}));
    folder.write("palette.bmp", readFile(folder / "plain.bmp").replace(54 + 2 * 4, 3, "\x10\x80\xF0"));
    put("flat.jpg", drawing({40, 30}));
    const char exif[] = "\xFF\xE1\0\x22"
                        "Exif\0\0MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    folder.write("turned.JPG", readFile(folder / "flat.jpg").insert(2, exif, sizeof exif - 1));

    ASSERT_TRUE(succeeds("smooth palette.bmp -o=out.png"));
    EXPECT_EQ(maxDifference(get("out.png"), Mat3b(6, 8, Vec3b(0x10, 0x80, 0xF0))), 0);
    ASSERT_TRUE(succeeds("smooth turned.JPG -o=out.png --radius=0"));
    Mat expected;
    rotate(get("flat.jpg"), expected, ROTATE_90_CLOCKWISE);
    EXPECT_EQ(maxDifference(get("out.png"), expected), 0);
}

TEST_F(Programs, SmoothPassesOnItsOptionsAndSavesThem)
{
    const Mat guide = put("guide.png", photo("coffee.png", CV_8UC3, {40, 30}));
    const Mat depth = put("depth.png", atDepth(drawing({40, 30}) - 17, CV_16U));
    Mat expected;
    makeFilter({"ggif", 3, 0.04, true, false, true})->applyMasked(guide, depth, depth > 0, expected);
    ASSERT_TRUE(succeeds("smooth depth.png --guide=guide.png --missing=0 -o=a.png --filter=GGIF --radius=3 "
                         "--lambda=0.04 --border=reflected --slope=fitted --save-params=p.json"));
    ASSERT_TRUE(succeeds("smooth depth.png --guide=guide.png --missing=0 -o=b.png --params=p.json"));
    EXPECT_LE(maxDifference(get("a.png"), expected), 1);
    EXPECT_EQ(maxDifference(get("b.png"), get("a.png")), 0);
}

TEST_F(Programs, AMistakeGetsOneLineAndLosesNothing)
{
    for (const std::string extension : {".png", ".jpg", ".tif"})
    {
        put("in" + extension, photo("coffee.png", CV_8UC3, {200, 200}));
        const std::string bytes = readFile(folder / ("in" + extension));
        folder.write("cut" + extension, bytes.substr(0, bytes.size() / 2));
        EXPECT_TRUE(fails("smooth -o=out.png cut" + extension, {"cut" + extension, "truncated"}));
    }
    folder.write("out.png", "precious");
    folder.write("text.png", "hello");
    EXPECT_TRUE(fails("smooth text.png -o=out.png", {"text.png", "not an image"}));
    EXPECT_TRUE(fails("smooth none.png -o=out.png", {"none.png", "No such file"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.png --radios=3", {"unknown option --radios"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.png --filter=best", {"'best'", "epgif, gif"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.png --lambda=0,01", {"--lambda", "'0,01'"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.png --radius=-2", {"radius is -2"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.png --filter=rog --radius=2", {"'radius'", "ROG"}));
    EXPECT_TRUE(fails("smooth in.png -o", {"-o needs a value"}));
    EXPECT_TRUE(fails("smooth in.png", {"-o=FILE is missing"}));
    EXPECT_TRUE(fails("smooth in.png -o=nowhere/out.png", {"nowhere/out.png", "cannot be written"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.xyz", {"'.xyz'"}));
    EXPECT_TRUE(fails("smooth in.png in.jpg -o=out.png", {"must be a folder"}));
    EXPECT_TRUE(fails("smooth in.png in.jpg -o=.", {"would be overwritten"}));
    EXPECT_TRUE(fails("smooth in.png -o=out.png", {"out.png", "File too large"}, "ulimit -f 8"));
    EXPECT_EQ(readFile(folder / "out.png"), "precious");

    EXPECT_TRUE(fails("smooth text.png in.png -o=batch", {"text.png"}));
    EXPECT_FALSE(get("batch/in.png").empty());
    for (const auto& entry : std::filesystem::directory_iterator(folder / "."))
        EXPECT_NE(entry.path().filename().string()[0], '.') << "a temporary file was left";
}

} // namespace
