// Georeferencing that is not in a TIFF's own tags, and the files that GIS programs keep beside a raster.

#include "images/stills.hpp"

namespace {

using namespace support;

const std::string kLocate = "gdal_translate -q -a_ullr 500000 4600000 500960 4599360 ";

class SideFiles : public Stills
{
protected:
    std::string location(const std::string& file)
    {
        return shell("gdalinfo -proj4 " + file +
                     " | grep -E \"^'.proj|^Origin|^Pixel Size|->|AREA_OR_POINT=Point\" || true");
    }

    /// Makes `file` with these options of gdal_translate, and checks that a TIFF of it lies in the same
    /// place.
    void expectKept(const std::string& file, const std::string& options)
    {
        shell(concat(kLocate, options, " s.png ", file, "; epgif-", kKeep, file, " -o out.tif"));
        EXPECT_TRUE(contains(location("out.tif"), "Origin = (500000")) << file;
        EXPECT_EQ(location("out.tif"), location(file)) << file;
    }
};

TEST_F(SideFiles, AJpeg2000KeepsItsLocation)
{
    expectKept("in.jp2", "-a_srs EPSG:32633 -of JP2OpenJPEG -co GMLJP2=NO");
    expectKept("gml.jp2", "-a_srs EPSG:32633 -of JP2OpenJPEG -co GeoJP2=NO");
}

TEST_F(SideFiles, TheLocationInThemIsKept)
{
    expectKept("in.png", "-co WORLDFILE=YES --config GDAL_PAM_ENABLED NO");
    expectKept("in.jpg", "-co WORLDFILE=YES -a_srs EPSG:32633");
    expectKept("in.tif", "-a_srs +proj=eqearth");
    const std::string before = location("in.jpg");
    shell("epgif-" + kKeep + "in.jpg -o out.png; epgif-" + kKeep + "in.jpg -o in.jpg");
    EXPECT_EQ(location("out.png"), before);
    EXPECT_EQ(location("in.jpg"), before);
}

TEST_F(SideFiles, PointsStayWhereTheyAre)
{
    for (const std::string& making :
         {kLocate, std::string("gdal_translate -q -gcp 0 0 10 50 -gcp 96 0 11 50 -gcp 0 64 10 49 ")})
    {
        shell(concat(making, "-a_srs EPSG:4326 -mo AREA_OR_POINT=Point s.png in.tif; epgif-", kKeep,
                     "in.tif -o out.tif"));
        EXPECT_EQ(location("out.tif"), location("in.tif"));
    }
}

TEST_F(SideFiles, ThoseOfAReplacedFileGo)
{
    for (const std::string making : {"gdaladdo -q -ro out.tif 2; gdalinfo -stats out.tif",
                                     "gdaladdo -q -ro out.tif 2; mv out.tif.ovr out.tif.OVR",
                                     "gdaladdo -q --config USE_RRD YES out.tif 2; mv out.tfw out.wld"})
    {
        shell(concat(kLocate, "-co TFW=YES s.png out.tif; ", making, "; epgif-", kKeep, "s.png -o out.tif"));
        EXPECT_EQ(shell("echo out.*"), "out.tif") << making;
    }
    shell("gdalinfo -stats out.tif");
    EXPECT_TRUE(fails("smooth s.png -o out.tif", {"too large"}, "ulimit -f 2"));
    EXPECT_EQ(shell("echo out.tif*"), "out.tif out.tif.aux.xml");
}

TEST_F(SideFiles, ThoseThatStillServeStay)
{
    shell(kLocate +
          "-co WORLDFILE=YES s.png out.png; cp s.png out.tif; echo LaTeX >out.aux; touch out.pgw; epgif-" +
          kKeep + "s.png -o out.tif");
    EXPECT_EQ(shell("echo out.*"), "out.aux out.pgw out.png out.tif out.wld");
    for (const std::string file : {"a.tga", "b.heic"}) // GDAL reads no world file for these.
    {
        const std::string worldFile = file.substr(0, 2) + "wld";
        shell(concat("convert s.png ", file, "; cp out.wld ", worldFile, "; epgif-", kKeep, file, " -o ",
                     file));
        EXPECT_TRUE(contains(err, "left out: the georeferencing"));
        EXPECT_EQ(readFile(folder / worldFile), readFile(folder / "out.wld"));
    }
}

TEST_F(Stills, MinIsWhiteKeepsItsHolesAndItsLook)
{
    shell("convert s.png -colorspace gray +level 10%,90% -fill black -draw 'rectangle 9,9 30,30' g.png\n"
          "gdal_translate -q -a_nodata 0 -co PHOTOMETRIC=MINISWHITE g.png in.tif\n"
          "epgif-smooth in.tif -o out.tif; epgif-" +
          kKeep + "in.tif -o out.png");
    const auto holes = [&](const std::string& file) {
        shell("gdal_translate -q -b mask " + file + " mask.png");
        return get("mask.png");
    };
    EXPECT_EQ(cv::countNonZero(holes("out.tif") == 0), 22 * 22);
    EXPECT_EQ(maxDifference(holes("out.tif"), holes("in.tif")), 0);
    EXPECT_GT(psnrBetween("in.tif", "out.tif"), 25);
    EXPECT_GT(psnrBetween("in.tif", "out.png"), 100);
}

TEST_F(Stills, AYCbCrTiffIsTurnedOnce)
{
    shell("convert s.png -colorspace YCbCr -compress lzw -define tiff:rows-per-strip=16 in.tif\n"
          "epgif-" +
          kKeep + "in.tif -o upright.png");
    for (const auto& [orientation, turning] : {std::pair("2", "-flop"),
                                               {"3", "-rotate 180"},
                                               {"4", "-flip"},
                                               {"6", "-rotate 90"},
                                               {"7", "-transverse"}})
    {
        shell(concat("tiffset -s 274 ", orientation, " in.tif; convert upright.png ", turning,
                     " expected.png; epgif-", kKeep, "in.tif -o out.png"));
        EXPECT_GT(psnrBetween("expected.png", "out.png"), 100) << orientation;
    }
}

} // namespace
