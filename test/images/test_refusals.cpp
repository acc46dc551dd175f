// The message for a file that cannot be read names the true cause.

#include "images/stills.hpp"

namespace {

using namespace support;

class TruncatedImage : public Stills, public testing::WithParamInterface<std::string>
{
};

TEST_P(TruncatedImage, IsRefused)
{
    const std::string& extension = GetParam();
    ASSERT_TRUE(succeeds(concat(kKeep, "s.png -o whole.", extension)));
    const std::string bytes = readFile(folder / ("whole." + extension));
    folder.write("cut." + extension, bytes.substr(0, bytes.size() * 2 / 3));
    EXPECT_TRUE(fails("smooth -o out.png cut." + extension, {"cut." + extension + ": ", "truncated"}));
}

INSTANTIATE_TEST_SUITE_P(Formats, TruncatedImage,
                         testing::Values("png", "jpg", "tif", "webp", "gif", "heic", "avif", "jxl", "jp2",
                                         "exr", "hdr", "pfm", "ppm", "bmp", "tga"),
                         [](const auto& test) { return test.param; });

TEST_F(Stills, ACorruptJpegGetsANote)
{
    shell("convert s.png in.jpg");
    std::string bytes = readFile(folder / "in.jpg");
    folder.write("in.jpg", bytes.replace(bytes.size() / 2, 2, "\xFF\xD3"));
    ASSERT_TRUE(succeeds("smooth in.jpg -o out.png"));
    EXPECT_TRUE(contains(err, "corrupt"));
}

TEST_F(Stills, ARawFileIsRefusedWithAdvice)
{
    shell("convert s.png in.tif; exiftool -q -DNGVersion=1.4.0.0 -o renamed.tif in.tif; cp renamed.tif "
          "in.DNG; cp in.tif in.nef");
    for (const std::string file : {"in.DNG", "renamed.tif", "in.nef", "- <renamed.tif"})
        EXPECT_TRUE(fails("smooth -o out.png " + file, {"raw file", "develop"}));
}

TEST_F(Stills, AValidFileIsNotCalledDamaged)
{
    shell("gdal_translate -q -ot CFloat32 s.png complex.tif; convert s.png -colorspace CMYK inks.psd; "
          "convert s.png layers.psd\n"
          "cp s.png named.jpg; echo '<svg xmlns=\"http://www.w3.org/2000/svg\"/>' >drawing.svg");
    EXPECT_TRUE(fails("smooth complex.tif -o out.png", {"complex numbers"}));
    EXPECT_TRUE(fails("smooth inks.psd -o out.png", {"CMYK", "Photoshop", "TIFF"}));
    EXPECT_TRUE(fails("smooth drawing.svg -o out.png", {"not an image in a known format"}));
    EXPECT_TRUE(fails("smooth layers.psd -o out.psd", {"read but not written"}));
    for (const std::string file : {"layers.psd", "named.jpg"})
    {
        ASSERT_TRUE(succeeds(kKeep + file + " -o out.png"));
        EXPECT_EQ(maxDifference(get("out.png"), get("s.png")), 0);
    }
}

TEST_F(Stills, AnOversizedHeaderIsRefusedBeforeAnyPixelIsRead)
{
    shell("convert s.png in.jpg; convert s.png in.gif; gdal_create -outsize 200000 200000 -co SPARSE_OK=YES "
          "-co BIGTIFF=YES -co TILED=YES huge.tif");
    std::string jpeg = readFile(folder / "in.jpg");
    folder.write("huge.jpg", jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\xF0\xF0\xF0\xF0"));
    folder.write("huge.png", readFile(folder / "s.png").replace(16, 8, std::string("\0\1\0\0\0\1\0\0", 8)));
    folder.write("huge.pgm", "P5 90000 90000 255\n");
    folder.write("huge.pfm", "PF\n90000 90000\n-1\n");
    for (const std::string file : {"huge.tif", "huge.jpg", "huge.png", "huge.pgm", "huge.pfm"})
        EXPECT_TRUE(fails("smooth -o out.png " + file, {file, "too large"}));
}

} // namespace
