// Rasters that are filtered in windows, and the layouts and formats that GDAL reads.

#include "images/stills.hpp"

#include <gdal.h>

namespace {

using namespace cv;
using namespace support;

class InWindows : public Stills
{
protected:
    /// bands.tif has four bands of 16 bits. Its left third is dull, so that no window has the statistics of
    /// the whole, and its top right corner is 0.
    void SetUp() override
    {
        Stills::SetUp();
        Mat image = photo("coffee.png", CV_16UC4, {200, 144});
        image.colRange(0, 70) = image.colRange(0, 70) / 8 + Scalar::all(9000);
        image(Rect(110, 0, 90, 90)) = Scalar::all(0);
        put("bands.png", image);
        shell("gdal_translate -q -a_srs EPSG:32633 -a_ullr 500000 4600000 502000 4598560 -colorinterp "
              "gray,undefined,undefined,undefined -co PHOTOMETRIC=MINISBLACK bands.png bands.tif");
    }

    /// All bands, one below the other.
    Mat1d valuesOf(const std::string& file) const
    {
        GDALAllRegister();
        const std::unique_ptr<void, decltype(&GDALClose)> dataset(
            GDALOpen((folder / file).c_str(), GA_ReadOnly), GDALClose);
        const int width = GDALGetRasterXSize(dataset.get()), height = GDALGetRasterYSize(dataset.get()),
                  bands = GDALGetRasterCount(dataset.get());
        Mat1d values(bands * height, width);
        EXPECT_EQ(GDALDatasetRasterIO(dataset.get(), GF_Read, 0, 0, width, height, values.data, width, height,
                                      GDT_Float64, bands, nullptr, 0, 0, 0),
                  CE_None);
        return values;
    }

    /// What GDAL says of how a file is stored.
    std::string layoutOf(const std::string& file)
    {
        return shell(
            "gdalinfo " + file +
            " | grep -E '^Origin|COMPRESSION|PREDICTOR|INTERLEAVE|LAYOUT|Block=|Overviews|NoData|Mask'");
    }

    /// `making` is how gdal_translate converts bands.tif, and ends in the name of the file.
    void expectReadAs(const std::string& making)
    {
        shell(concat("gdal_translate -q bands.tif ", making, "; ", kSmallWindows, kKeep,
                     making.substr(making.rfind(' ')), " -o out.tif"));
        EXPECT_EQ(maxDifference(valuesOf("out.tif"), valuesOf("bands.tif")), 0) << making;
        EXPECT_TRUE(contains(layoutOf("out.tif"), "Origin = (500000.0"));
    }

    const std::string kSmallWindows = "EPGIF_WINDOW_BYTES=12000 epgif-";
};

/// How in.tif is made from bands.tif, and the command.
class WindowedResult : public InWindows,
                       public testing::WithParamInterface<std::pair<std::string, std::string>>
{
};

TEST_P(WindowedResult, EqualsTheWholeOneWithinALevel)
{
    const auto& [making, command] = GetParam();
    shell("gdal_translate -q " + making + " bands.tif in.tif; epgif-" + command + " in.tif -o whole.tif");
    const std::string notes = err, range = out;
    shell(kSmallWindows + command + " in.tif -o out.tif");
    EXPECT_TRUE(contains(out, "out.tif: writing window 1 of "));
    EXPECT_EQ(out.substr(0, range.size()), range);
    EXPECT_EQ(err, notes);
    EXPECT_LE(maxDifference(valuesOf("out.tif"), valuesOf("whole.tif")), 1);
    EXPECT_GT(maxDifference(valuesOf("out.tif"), valuesOf("in.tif")), 10);
    EXPECT_EQ(layoutOf("out.tif"), layoutOf("whole.tif"));
}

const std::string kTiles = "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 ";

INSTANTIATE_TEST_SUITE_P(
    Rasters, WindowedResult,
    testing::Values(std::pair(kTiles + "-a_nodata 0 -co INTERLEAVE=BAND", "smooth --radius 3 --range auto"),
                    std::pair(kTiles + "-b 1 -b 2 -b 3 -a_nodata 0",
                              "smooth --radius 3 --filter ggif --guide-mode color"),
                    std::pair(kTiles + "-b 2 -a_nodata 0", "smooth --radius 3 --filter gif --missing 0"),
                    std::pair(kTiles + "-b 2 -b 1 -b 3 -ot Float32",
                              "smooth --radius 4 --filter wgif --scale 0.25 --range 65535"),
                    std::pair(kTiles + "-b 2", "smooth --radius 3 --guide bands.png"),
                    std::pair(kTiles + "-b 1 -b 2 -b 3 -b 1 -colorinterp red,green,blue,alpha",
                              "enhance --radius 3 --gain 1 --luma"),
                    std::pair(kTiles + "--config GDAL_TIFF_INTERNAL_MASK YES -b 2 -mask 1",
                              "smooth --radius 2 --filter skwgif")));

TEST_F(InWindows, StripsGoInWholeRows)
{
    // The output's strips hold 256 kB, and a window is whole strips.
    shell("gdal_translate -q -outsize 3000 96 -co COMPRESS=DEFLATE bands.tif in.tif; epgif-smooth --radius 2 "
          "in.tif -o whole.tif; " +
          kSmallWindows + "smooth --radius 2 in.tif -o out.tif");
    EXPECT_TRUE(contains(out, "in.tif: measuring window 1 of "));
    EXPECT_LE(maxDifference(valuesOf("out.tif"), valuesOf("whole.tif")), 1);
    EXPECT_TRUE(contains(layoutOf("out.tif"), "Block=3000x"));
}

TEST_F(InWindows, InkAndAGuideMayBeTransparentOverWholeWindows)
{
    const std::string clearCorner = " -alpha set -region 120x100+0+0 -channel A -evaluate set 0 +channel "
                                    "+region -define tiff:tile-geometry=16x16 ";
    shell("convert s.png -resize 200x144! -colorspace CMYK" + clearCorner +
          "in.tif; convert s.png -resize 200x144! -flop" + replaced(clearCorner, "+0+0", "+80+44") +
          "guide.tif");
    const std::string command = "smooth --radius 2 in.tif --guide guide.tif -o ";
    shell("epgif-" + command + "whole.tif; " + kSmallWindows + command + "out.tif");
    EXPECT_TRUE(contains(out, "out.tif: writing window 1 of "));
    EXPECT_EQ(
        python(
            "print(abs(tifffile.imread('out.tif').astype(int) - tifffile.imread('whole.tif')).max() <= 1)"),
        "True");
}

TEST_F(InWindows, WhatCannotBeSaysSoAndIsFilteredWhole)
{
    shell("gdal_translate -q -b 1 -outsize 150 100 bands.tif in.tif");
    for (const auto& [command, reason] :
         {std::pair("enhance --photo in.tif -o out.tif", "all pixels at once"),
          {"smooth --scale 0.3 in.tif -o out.tif", "1 / scale"},
          {"smooth in.tif -o out.png", "only TIFF"}})
        EXPECT_TRUE(contains(shell(kSmallWindows + command), reason));
}

TEST_F(InWindows, TilingAndCompressionAreKept)
{
    for (const std::string& making :
         {kTiles + "-co COMPRESS=ZSTD -co PREDICTOR=3 -ot Float32",
          kTiles + "-co COMPRESS=LERC_DEFLATE -co INTERLEAVE=BAND",
          std::string("-of COG -co BLOCKSIZE=128 -co COMPRESS=DEFLATE -co PREDICTOR=YES -a_nodata 0")})
    {
        shell(concat("gdal_translate -q ", making, " bands.tif in.tif; ", kSmallWindows, kKeep,
                     "in.tif -o out.tif"));
        EXPECT_EQ(err, "");
        EXPECT_EQ(layoutOf("out.tif"), layoutOf("in.tif"));
        EXPECT_EQ(maxDifference(valuesOf("out.tif"), valuesOf("in.tif")), 0) << making;
    }
    EXPECT_TRUE(contains(layoutOf("out.tif"), "LAYOUT=COG"));
    EXPECT_EQ(shell("find . -name '.epgif*'"), "");
}

TEST_F(InWindows, AnOlderCloudOptimisedFileGetsNewOverviews)
{
    shell(
        "gdal_translate -q -b 1 bands.tif plain.tif; gdaladdo -q plain.tif 2 4\n"
        "gdal_translate -q -co TILED=YES -co COPY_SRC_OVERVIEWS=YES plain.tif in.tif\n"
        "printf %099d 0 | dd of=in.tif bs=1 seek=8 conv=notrunc status=none\n" // Without GDAL's declaration.
        "epgif-smooth in.tif -o out.tif --lambda 1; gdal_translate -q -ovr 0 out.tif overview.tif\n"
        "gdal_translate -q -ovr NONE -r average -outsize 50% 50% out.tif half.tif");
    EXPECT_TRUE(contains(layoutOf("out.tif"), "LAYOUT=COG"));
    EXPECT_TRUE(contains(layoutOf("out.tif"), "Overviews: 100x72, 50x36"));
    EXPECT_LE(maxDifference(valuesOf("overview.tif"), valuesOf("half.tif")), 1);
}

TEST_F(InWindows, JpegInsideStaysOnlyWithAQuality)
{
    shell("gdal_translate -q -co TILED=YES -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR -a_srs EPSG:32633 s.png "
          "in.tif; epgif-" +
          kKeep + "in.tif -o out.tif");
    EXPECT_TRUE(contains(err, "with --quality it keeps the input's JPEG"));
    ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.tif --quality 95"));
    EXPECT_EQ(layoutOf("out.tif"), layoutOf("in.tif"));
    EXPECT_LE(norm(valuesOf("out.tif"), valuesOf("in.tif"), NORM_L1) / (3 * 96 * 64), 2);
}

TEST_F(InWindows, AJpeg2000IsReadThroughGdal)
{
    expectReadAs(
        "-of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 -co BLOCKXSIZE=64 -co BLOCKYSIZE=64 in.jp2");
}

TEST_F(InWindows, EnviAndVrtAreRead)
{
    expectReadAs("-of ENVI -co INTERLEAVE=BIL in.img");
    expectReadAs("-of VRT in.vrt");
    shell("gdal_translate -q -co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=64 bands.tif tiles.tif; "
          "gdal_translate -q tiles.tif in.vrt");
    shell("TMPDIR=/proc " + kSmallWindows + kKeep + "in.vrt -o out.tif");
    EXPECT_TRUE(contains(err, "no room for a decoded copy"));
    EXPECT_EQ(maxDifference(valuesOf("out.tif"), valuesOf("bands.tif")), 0);
    shell("TMPDIR=/proc " + kSmallWindows + kKeep + "in.vrt -o whole.png");
    EXPECT_FALSE(contains(err, "decoded copy")) << "a raster that is read whole needs no copy";
    EXPECT_EQ(shell("epgif-" + kKeep + "in.hdr -o folder/; ls folder"), "in.tif");
    EXPECT_TRUE(fails("smooth in.img -o in.hdr", {"would be overwritten"}));
    // A VRT draws on other files, so it must not pass for a picture.
    EXPECT_TRUE(fails("smooth photo.png -o out.tif", {"known format"}, "cp in.vrt photo.png"));
    EXPECT_TRUE(fails("smooth - -o out.tif <in.vrt", {"known format"}));
}

TEST_F(InWindows, ADamagedWindowNamesTheInputAndLeavesNoOutput)
{
    shell(
        "gdal_translate -q -co COMPRESS=DEFLATE " + kTiles +
        "bands.tif in.tif\n"
        "printf %0999d 0 | dd of=in.tif bs=1 seek=$(($(stat -c %s in.tif) - 1500)) conv=notrunc status=none");
    EXPECT_TRUE(
        fails(kKeep + "in.tif -o out.tif", {"in.tif: cannot be decoded"}, "export EPGIF_WINDOW_BYTES=12000"));
    EXPECT_EQ(shell("find . -name '.epgif*' -o -name out.tif"), "");
}

} // namespace
