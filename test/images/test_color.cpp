// Colour spaces, linear light, CMYK and alpha, when they are written to other formats.

#include "images/stills.hpp"

namespace {

using namespace cv;
using namespace support;

TEST_F(Stills, AProfileIsKeptOrElseApplied)
{
    shell("convert s.png -depth 16 -profile icc/sRGB.icc -profile icc/ProPhotoRGB.icc wide.png");
    for (const std::string file : {"out.jpg", "out.tif", "out.webp", "out.heic", "out.avif"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "wide.png -o ", file)));
        shell("exiftool -b -ICC_Profile " + file + " | cmp - icc/ProPhotoRGB.icc");
    }
    ASSERT_TRUE(succeeds(kKeep + "out.heic -o back.png"));
    EXPECT_GT(psnrBetween("back.png", "s.png"), 33);
    for (const std::string file : {"out.bmp", "out.ppm", "out.tga"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "wide.png -o ", file)));
        EXPECT_TRUE(contains(err, "converted to sRGB"));
        EXPECT_GT(psnrBetween(file, "s.png"), kSameLookPsnr) << file;
    }
}

TEST_F(Stills, EveryProgramCarriesOrAppliesAProfile)
{
    shell("convert s.png -depth 16 -profile icc/sRGB.icc -profile icc/ProPhotoRGB.icc wide.png\n"
          "convert s.png -evaluate multiply 0.5 -define png:bit-depth=16 -depth 16 dark.png; convert s.png "
          "-threshold 50% mask.png");
    for (const char* command : {"enhance wide.png", "matte wide.png mask.png", "fuse dark.png wide.png"})
    {
        ASSERT_TRUE(succeeds(command + std::string(" -o out.png")));
        EXPECT_EQ(tags("out.png", "-ProfileDescription"), "ProPhoto RGB") << command;
    }
    // A frame in another space is converted to that of the middle one.
    shell("convert s.png -define png:bit-depth=16 -depth 16 same.png; epgif-fuse same.png wide.png -o "
          "out.png; epgif-fuse wide.png wide.png -o expected.png");
    EXPECT_GT(psnrBetween("out.png", "expected.png"), kSameLookPsnr);
    shell(
        "epgif-compare wide.png --filters gif -o out.png; epgif-compare s.png --filters gif -o expected.png");
    const Rect original(6, 40, 360, 200);
    EXPECT_GT(PSNR(get("out.png")(original), get("expected.png")(original)), 45);
}

TEST_F(Stills, ThePngChunksOfColorAreKeptOrBecomeAProfile)
{
    shell("exiftool -q -Gamma=1.42857 -o gamma.png s.png");
    ASSERT_TRUE(succeeds(kKeep + "gamma.png -o out.png"));
    EXPECT_EQ(tags("out.png", "-Gamma -ProfileDescription"), tags("gamma.png", "-Gamma"));
    EXPECT_EQ(maxDifference(get("out.png"), get("gamma.png")), 0);

    Mat light;
    pow(toUnit(get("gamma.png")), 1 / 0.7, light);
    for (double& value : Mat1d(light.reshape(1)))
        value = 255 * (value < 0.0031308 ? 12.92 * value : 1.055 * std::pow(value, 1 / 2.4) - 0.055);
    for (const std::string file : {"out.tif", "out.bmp"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "gamma.png -o ", file)));
        EXPECT_LE(maxDifference(rendered(file), light), 1.5) << file;
    }
}

TEST_F(Stills, CodePointsBecomeAProfile)
{
    const std::string encode =
        "ffmpeg -v error -i s.png -cpu-used 8 -vf format=yuv420p,setparams=colorspace=bt470bg:";
    shell(encode + "color_primaries=smpte432:color_trc=iec61966-2-1 p3.avif; " + encode +
          "color_primaries=bt2020:color_trc=smpte2084 pq.avif");
    ASSERT_TRUE(succeeds(kKeep + "p3.avif -o out.png"));
    EXPECT_NEAR(std::stod(tags("out.png", "-RedMatrixColumn")), 0.515, 0.001); // Display P3.
    ASSERT_TRUE(succeeds(kKeep + "pq.avif -o out.png"));
    EXPECT_TRUE(contains(err, "HDR"));
}

TEST_F(Stills, LinearLightIsEncodedAndDecoded)
{
    shell("convert s.png -depth 16 -colorspace RGB -set colorspace sRGB linear.tif; ffmpeg -v error -i "
          "linear.tif -pix_fmt gbrpf32le -format half light.exr");
    for (const std::string file : {"out.png", "out.bmp", "out.tif", "out.hdr"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "light.exr -o ", file)));
        EXPECT_GT(psnrBetween(file, "s.png"), 42) << file;
    }
    ASSERT_TRUE(succeeds(kKeep + "out.tif -o back.bmp"));
    EXPECT_GT(psnrBetween("back.bmp", "s.png"), 42);
    shell("epgif-" + kKeep + "s.png -o out.exr; ffmpeg -v error -i out.exr -pix_fmt rgb48 out-linear.tif");
    EXPECT_GT(psnrBetween("out-linear.tif", "linear.tif"), kSameLookPsnr);

    // Floats without a colour space are values, and are not converted.
    const Mat depth = put("depth.pfm", noise({9, 7}, CV_32F, 1) * 900);
    shell("epgif-" + kKeep + "depth.pfm -o depth.exr; epgif-" + kKeep + "depth.exr -o back.pfm");
    EXPECT_LE(maxDifference(get("back.pfm"), depth), 1e-3);
}

TEST_F(Stills, LogLuvGivesTheFloatsThatOpenCvStored)
{
    constexpr int kSgiLog = 34676;
    put("in.tif", photo("coffee.png", CV_32FC3, {40, 30}), {IMWRITE_TIFF_COMPRESSION, kSgiLog});
    ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.pfm"));
    EXPECT_LE(maxDifference(get("out.pfm"), get("in.tif")), 2e-3);
}

TEST_F(Stills, AnExrKeepsItsHeaderItsHalvesAndItsParts)
{
    shell("ffmpeg -v error -i a.png -vf premultiply=inplace=1 -pix_fmt gbrapf32le -format half plain.exr\n"
          "exrstdattr -owner Ada -chromaticities 0.708 0.292 0.17 0.797 0.131 0.046 0.3127 0.329 plain.exr "
          "one.exr\n"
          "exrmultipart -combine -i one.exr::left one.exr::right -o two.exr; exrmaketiled one.exr tiled.exr");
    const std::string pixels = "ffmpeg -v error -f md5 - -i ";
    for (const std::string file : {"one.exr", "two.exr", "tiled.exr"})
    {
        ASSERT_TRUE(succeeds(kKeep + file + " -o out.exr"));
        EXPECT_EQ(shell(pixels + "out.exr"), shell(pixels + "one.exr")) << file;
        const std::string kept = " | grep -E 'owner|red |floating|^name'";
        EXPECT_EQ(shell("exrheader out.exr" + kept), shell(concat("exrheader ", file, kept)));
    }
}

TEST_F(Stills, ACutOutInLinearLightHasNoGlow)
{
    shell("ffmpeg -v error -i s.png -pix_fmt gbrpf32le photo.exr; convert -size 96x64 xc:black -fill white "
          "-draw 'rectangle 60,0 96,64' mask.png\n"
          "epgif-matte photo.exr mask.png -o out.exr; ffmpeg -v error -i out.exr -pix_fmt rgb24 out.png");
    EXPECT_EQ(norm(get("out.png").colRange(0, 20)), 0);
    EXPECT_GT(norm(get("out.png").colRange(80, 96)), 0);
}

TEST_F(Stills, CmykAndLabAreFilteredInTheirOwnModel)
{
    shell("convert s.png -colorspace CMYK inks.tif; convert s.png -colorspace Lab -depth 16 lab.tif\n"
          "epgif-smooth inks.tif -o out.tif; convert inks.tif -channel K -separate k.png; epgif-smooth k.png "
          "-o expected.png\n"
          "convert out.tif -channel K -separate out.png");
    EXPECT_EQ(maxDifference(get("out.png"), get("expected.png")), 0);
    EXPECT_GT(maxDifference(get("out.png"), get("k.png")), 5);

    shell("epgif-enhance lab.tif -o out.tif --luma; for f in lab out; do convert $f.tif -separate $f-%d.png; "
          "done");
    EXPECT_GT(maxDifference(get("out-0.png"), get("lab-0.png")), 1000);
    EXPECT_EQ(maxDifference(get("out-1.png"), get("lab-1.png")), 0);
    shell("epgif-smooth lab.tif -o out.tif; epgif-smooth s.png -o expected.png");
    EXPECT_GT(psnrBetween("out.tif", "expected.png"), 30);
}

TEST_F(Stills, ACmykProfileIsApplied)
{
    shell("vips icc_transform s.png press.tif cmyk --input-profile srgb");
    ASSERT_TRUE(succeeds(kKeep + "press.tif -o out.png"));
    EXPECT_TRUE(contains(err, "no CMYK"));
    EXPECT_GT(psnrBetween("out.png", "press.tif"), 45);
    ASSERT_TRUE(succeeds(kKeep + "press.tif -o out.jpg"));
    EXPECT_EQ(tags("out.jpg", "-ColorSpaceData"), "CMYK");
    EXPECT_GT(psnrBetween("out.jpg", "press.tif"), 38);
}

TEST_F(Stills, WhatIsTransparentBecomesWhiteWhereThereIsNoAlpha)
{
    ASSERT_TRUE(succeeds(kKeep + "a.png -o out.ppm"));
    EXPECT_TRUE(contains(err, "no alpha"));
    EXPECT_GT(psnrBetween("out.ppm", "a.png"), kSameLookPsnr);
}

} // namespace
