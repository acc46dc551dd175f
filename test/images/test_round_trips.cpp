// With a filter that changes nothing, a file looks the same and keeps its depth, colour space and alpha.

#include "images/stills.hpp"

namespace {

using namespace support;

struct FileCase
{
    const char *file, *making; ///< The arguments of convert that make the file, without its name.
    const char* kind;          ///< What identify says of the output: depth, colour space and alpha.
    double leastPsnr = kSameLookPsnr;
};

void PrintTo(const FileCase& given, std::ostream* stream)
{
    *stream << given.file;
}

#define FLOATS "-define quantum:format=floating-point -compress zip "
#define IN_SPACE(name) "s.png -profile icc/sRGB.icc -profile icc/" name ".icc"

const FileCase kFileCases[] = {
    {"prophoto.png", IN_SPACE("ProPhotoRGB") " -depth 16", "16 sRGB False"},
    {"adobe.jpg", IN_SPACE("AdobeRGB1998") " -sampling-factor 1x1", "8 sRGB False"},
    {"prophoto.tif", IN_SPACE("ProPhotoRGB"), "8 sRGB False"},
    {"adobe.webp", IN_SPACE("AdobeRGB1998"), "8 sRGB False"},
    {"palette.png", "a.png -colors 50 -type PaletteMatte", "8 sRGB True"},
    {"greyalpha.png", "a.png -colorspace gray -blur 0x0.4 -depth 16", "16 Gray True"},
    {"cmyk.jpg", "s.png -colorspace CMYK", "8 CMYK False"},
    {"planar.tif", "s.png -depth 16 -interlace plane", "16 sRGB False"},
    {"tiled.tif", "a.png -define tiff:tile-geometry=16x16 -define tiff:endian=msb -depth 16", "16 sRGB True"},
    {"multiplied.tif", "a.png -define tiff:alpha=associated", "8 sRGB True"},
    {"multipliedhalf.tif", "a.png " FLOATS "-depth 16 -define tiff:alpha=associated", "16 sRGB True"},
    {"turned.tif", "a.png -orient RightTop", "8 sRGB True"},
    {"mirrored.tif", "a.png -orient RightBottom -depth 16", "16 sRGB True"},
    {"lab.tif", "s.png -colorspace Lab -depth 16", "16 CIELab False"},
    {"lab8.tif", "s.png -colorspace Lab -depth 8", "8 CIELab False"},
    {"half.tif", "s.png " FLOATS "-depth 16", "16 sRGB False"},
    {"doubles.tif", "s.png " FLOATS "-depth 64", "64 sRGB False"},
    {"cmyk.tif", "a.png -colorspace CMYK -depth 16", "16 CMYK True"},
    {"greyalpha.tif", "a.png -colorspace gray -depth 16", "16 Gray True"},
    {"twelve.tif", "s.png -depth 12", "16 sRGB False"},
    {"four.tif", "s.png -depth 4", "8 sRGB False"},
    {"wide.tif", "s.png -depth 32", "32 sRGB False"},
    {"inverted.tif", "s.png -colorspace gray -depth 16 -define quantum:polarity=min-is-white",
     "16 Gray False"},
    {"fax.tif", "s.png -monochrome -compress group4", "8 Gray False"},
    {"jpeg.tif", "s.png -compress jpeg", "8 sRGB False"},
    {"ycbcr.tif", "s.png -colorspace YCbCr -sampling-factor 1x1", "8 sRGB False"},
    {"palette.tif", "s.png -colors 12 -type Palette", "8 sRGB False"},
    {"photo.gif", "a.png -channel A -threshold 50% +channel -colors 200", "8 sRGB True"},
    {"photo.heic", "s.png", "8 sRGB False", 40},
    {"deep.jp2", "a.png -blur 0x0.4 -depth 16", "16 sRGB True"},
    {"clear.tga", "a.png -orient TopLeft -compress rle", "8 sRGB True"},
    {"upward.tga", "s.png -orient BottomLeft", "8 sRGB False"},
    {"clear.bmp", "a.png", "8 sRGB True"},
    {"ten.ppm", "s.png -depth 10", "16 sRGB False"},
    {"clear.pam", "a.png -depth 16", "16 sRGB True"},
    {"floats.pfm", "s.png", "32 sRGB False"},
    {"light.hdr", "s.png", "16 RGB False"},
};

class RoundTrip : public Stills, public testing::WithParamInterface<FileCase>
{
};

TEST_P(RoundTrip, LooksTheSameInItsOwnFormatAndAsPng)
{
    const FileCase& given = GetParam();
    const std::string file = given.file;
    shell("convert " + std::string(given.making) + " " + file);
    ASSERT_TRUE(succeeds(kKeep + file + " -o out-" + file));
    EXPECT_EQ(err, "");
    const cv::Mat original = rendered(file);
    EXPECT_GT(psnrBetween(original, "out-" + file), given.leastPsnr);
    const std::string unifyImageMagickVersions = " | sed 's/Undefined/False/; s/Blend/True/; s/YCbCr/sRGB/'";
    EXPECT_EQ(shell("identify -quiet -format '%z %[colorspace] %A' out-" + file + unifyImageMagickVersions),
              given.kind);
    ASSERT_TRUE(succeeds(kKeep + file + " -o out.png"));
    EXPECT_GT(psnrBetween(original, "out.png"), given.leastPsnr);
}

INSTANTIATE_TEST_SUITE_P(Files, RoundTrip, testing::ValuesIn(kFileCases),
                         [](const auto& test) { return replaced(test.param.file, ".", "_"); });

} // namespace
