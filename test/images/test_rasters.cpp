// TIFFs as GDAL writes them: bands, georeferencing and nodata.

#include "images/stills.hpp"

namespace {

using namespace cv;
using namespace support;

class Rasters : public Stills
{
protected:
    /// All that GDAL says of a file, but for its name and how its pixels are laid out.
    std::string description(const std::string& file)
    {
        return shell("gdalinfo -checksum " + file +
                     " | grep -vE '^Files|^ +[a-z]+\\.|COMPRESSION|PREDICTOR|LERC|LAYOUT' | sed -E "
                     "'s/Block=[0-9x]+//'");
    }

    Mat band(const std::string& file, int number)
    {
        shell(format("gdal_translate -q -b %d -ot Float32 -colorinterp gray %s band.tif", number,
                     file.c_str()));
        return get("band.tif");
    }
};

const std::string kTranslateWithLocation =
    "gdal_translate -q -a_srs EPSG:32633 -a_ullr 500000 4600000 500960 4599360 ";

class RasterLayout : public Rasters, public testing::WithParamInterface<std::string>
{
};

TEST_P(RasterLayout, KeepsAllThatGdalSaysOfIt)
{
    const std::string& making = GetParam();
    shell(making + " in.tif");
    ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.tif"));
    EXPECT_EQ(err, "");
    EXPECT_EQ(description("out.tif"), description("in.tif")) << making;
    EXPECT_EQ(shell("find . -name '.epgif*' -o -name 'out.tif.*'"), "");
}

INSTANTIATE_TEST_SUITE_P(
    Gdal, RasterLayout,
    testing::Values(
        kTranslateWithLocation +
            "-ot UInt16 -scale 0 255 0 65535 -colorinterp gray,undefined,undefined s.png",
        kTranslateWithLocation +
            "-ot Int16 -b 1 -b 2 -b 3 -b 1 -b 2 -b 3 -b 1 -co PHOTOMETRIC=MINISBLACK -a_nodata 20 "
            "-a_scale 0.5 -a_offset 3 -mo SENSOR=Acme -co INTERLEAVE=BAND s.png",
        kTranslateWithLocation +
            "-ot Float32 -b 2 -a_nodata nan -mo AREA_OR_POINT=Point -co TILED=YES -co BIGTIFF=YES s.png",
        kTranslateWithLocation + "-ot UInt32 -b 1 -scale 0 255 0 4000000000 -co COMPRESS=ZSTD s.png",
        kTranslateWithLocation + "-co ALPHA=NO -colorinterp red,green,blue,undefined a.png",
        kTranslateWithLocation + "-b 1 -b 2 -b 3 -b 1 -b 2 -b 4 -colorinterp "
                                 "gray,undefined,undefined,undefined,undefined,alpha a.png",
        kTranslateWithLocation + "--config GDAL_TIFF_INTERNAL_MASK YES -b 1 -mask 2 s.png",
        kTranslateWithLocation + "-of COG -co COMPRESS=LERC s.png",
        std::string(
            "gdal_translate -q -a_srs EPSG:4326 -gcp 0 0 10 50 -gcp 96 0 11 50 -gcp 0 64 10 49 s.png")));

TEST_F(Rasters, TakeTheirLocationFromSidecarFilesAndLoseTheirOverviews)
{
    shell(kTranslateWithLocation +
          "-co PROFILE=BASELINE -co TFW=YES s.png in.tif; gdaladdo -q in.tif 2; gdalinfo -stats in.tif");
    ASSERT_TRUE(succeeds("smooth in.tif -o out.tif"));
    EXPECT_TRUE(contains(err, "overviews"));
    EXPECT_EQ(
        shell("gdalinfo out.tif | grep -E '^Origin|^PROJCRS|STATISTICS|Overviews'; identify -quiet -format "
              "%n out.tif"),
        "PROJCRS[\"WGS 84 / UTM zone 33N\",\nOrigin = (500000.000000000000000,4600000.000000000000000)\n1");
    ASSERT_TRUE(succeeds("smooth in.tif -o out.png"));
    EXPECT_TRUE(contains(err, "no georeferencing"));
}

TEST_F(Rasters, JpegInsideIsDecoded)
{
    shell(kTranslateWithLocation +
          "-co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR s.png in.tif; gdal_translate -q in.tif expected.png");
    ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.tif"));
    EXPECT_EQ(maxDifference(get("out.tif"), get("expected.png")), 0);
}

TEST_F(Rasters, EveryBandIsFilteredAndThreeAreColor)
{
    shell("gdal_translate -q -ot UInt16 -scale 0 255 0 65535 -colorinterp gray,undefined,undefined s.png "
          "three.tif\n"
          "gdal_translate -q -b 1 -b 2 -b 3 -b 1 -b 2 -b 3 -b 2 three.tif seven.tif; gdal_translate -q -b 2 "
          "three.tif green.tif\n"
          "epgif-smooth green.tif -o expected.tif; epgif-smooth seven.tif -o out.tif");
    for (const int number : {2, 5, 7})
        EXPECT_EQ(maxDifference(band("out.tif", number), get("expected.tif")), 0) << number;
    ASSERT_TRUE(succeeds(kKeep + "three.tif -o out.png"));
    EXPECT_GT(psnrBetween("out.png", "s.png"), 100);
    ASSERT_TRUE(succeeds(kKeep + "seven.tif -o out.png"));
    EXPECT_TRUE(contains(err, "6 are left out"));
}

TEST_F(Rasters, NodataHasNoWeightAndStays)
{
    for (const auto& [type, nodata] : {std::pair("Int16", "-9999"),
                                       {"Float32", "-3.4028234663852886e+38"},
                                       {"Float32", "nan"},
                                       {"Byte", "0"}})
    {
        Mat1f heights(30, 40, 200.F);
        heights.colRange(25, 40) = std::stof(nodata);
        put("plain.tif", heights);
        shell(format("gdal_translate -q -ot %s -a_nodata %s plain.tif in.tif", type, nodata));
        for (const std::string command : {"smooth --lambda 1", "smooth --filter gsf", "enhance"})
        {
            ASSERT_TRUE(succeeds(command + " in.tif -o out.tif"));
            EXPECT_EQ(shell("gdalinfo -stats --config GDAL_PAM_ENABLED NO out.tif | grep -oE "
                            "'Minimum=[0-9.]+, Maximum=[0-9.]+|PERCENT=.*'"),
                      "Minimum=200.000, Maximum=200.000\nPERCENT=62.5")
                << type << ' ' << command;
        }
    }
}

TEST_F(Rasters, NoPixelBecomesNodataAndMissingFillsIt)
{
    shell("convert s.png -colorspace gray +level 1%,100% grey.png; gdal_translate -q -a_nodata 0 grey.png "
          "in.tif; epgif-enhance in.tif -o out.tif --gain 20");
    double least = 0;
    minMaxIdx(band("out.tif", 1), &least);
    EXPECT_EQ(least, 1);

    Mat1s heights(20, 60, short{300});
    heights.colRange(20, 60) = -9999;
    put("plain.tif", heights);
    shell("gdal_translate -q -a_nodata -9999 plain.tif in.tif; epgif-smooth in.tif -o out.tif --missing "
          "-9999 --radius 4");
    heights.colRange(20, 28) = 300;
    EXPECT_EQ(maxDifference(band("out.tif", 1), heights), 0);
}

TEST_F(Rasters, TheOtherProgramsKeepTheLocation)
{
    Mat1f heights(16, 24, 120.F);
    heights(5, 5) = -9999;
    put("plain.tif", heights);
    shell(kTranslateWithLocation +
          "s.png photo.tif; gdal_translate -q -a_nodata -9999 plain.tif heights.tif; convert s.png "
          "-threshold 50% mask.png");
    for (const std::string command : {"matte photo.tif mask.png", "matte photo.tif mask.png --matte",
                                      "fuse photo.tif photo.tif", "depth photo.tif heights.tif"})
    {
        ASSERT_TRUE(succeeds(command + " -o out.tif"));
        EXPECT_TRUE(contains(shell("gdalinfo out.tif"), "Origin = (500000.0")) << command;
    }
    EXPECT_LE(maxDifference(band("out.tif", 1), Mat1f(64, 96, 120.F)), 1e-3);
}

TEST_F(Rasters, AWriteThatFailsAtAnyStageIsAnError)
{
    // Exiv2's tags and GDAL's take over a kilobyte each, so that some file-size limit fails each stage of
    // writing.
    shell(kTranslateWithLocation +
          "--config GDAL_TIFF_INTERNAL_MASK YES -srcwin 0 0 40 40 -b 1 -mask 2 -mo NOTE=$(printf %02000d 0) "
          "s.png in.tif\n"
          "exiftool -q -overwrite_original -UserComment=$(printf %01500d 0) in.tif; epgif-" +
          kKeep + "in.tif -o whole.tif");
    EXPECT_EQ(description("whole.tif"), description("in.tif"));
    EXPECT_EQ(tags("whole.tif", "-UserComment").size(), 1500u);
    for (size_t kilobytes = 1; kilobytes * 1024 < readFile(folder / "whole.tif").size(); ++kilobytes)
        EXPECT_TRUE(fails(kKeep + "in.tif -o out.tif", {"out.tif: cannot be written"},
                          format("ulimit -f %zu", kilobytes)))
            << kilobytes;
    shell("test ! -e out.tif");
}

} // namespace
