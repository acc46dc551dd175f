// Labels as a GIS makes them, and the map that an analyst gets from them.

#include "classify/scenes.hpp"

namespace {

using namespace cv;
using namespace support;

/// The scene as cube.tif, with pixels of 10 m in UTM zone 33.
class GisLabels : public Scenes
{
protected:
    GisLabels() { shell(kLocate + "EPSG:32633 scene.img cube.tif"); }

    /// A polygon around these pixels, in the cube's coordinates.
    static std::string polygon(Rect pixels)
    {
        const int left = 500000 + 10 * pixels.x, right = left + 10 * pixels.width;
        const int top = 4600000 - 10 * pixels.y, bottom = top - 10 * pixels.height;
        return format("\"POLYGON((%d %d,%d %d,%d %d,%d %d,%d %d))\"", left, top, right, top, right, bottom,
                      left, bottom, left, top);
    }

    /// Converts lines of CSV, with the geometry first, by ogr2ogr with these `options`.
    void writeShapes(const std::string& lines, const std::string& options)
    {
        folder.write("shapes.csv", "WKT," + lines);
        shell("ogr2ogr -oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO " + options + " shapes.csv");
    }

    const std::string kLocate = "gdal_translate -q -a_ullr 500000 4600000 500450 4599600 -a_srs ";
    const Rect first{2, 5, 10, 8}, second{17, 20, 9, 9}, third{33, 8, 8, 10};
    const std::string fields =
        concat("note,Class\n", polygon(first), ",a,2\n", polygon(second), ",b,3\n", polygon(third), ",c,4\n");
};

TEST_F(GisLabels, ShapesLandOnTheirPixelsFromAnyFormatAndSystem)
{
    Mat1i expected(truth.size(), 0);
    for (const Rect area : {first, second, third})
        truth(area).copyTo(expected(area));
    expected(30, 40) = 4;
    for (const std::string options :
         {"-a_srs EPSG:32633 scene.gpkg", "bare.gpkg", "-s_srs EPSG:32633 -t_srs EPSG:4326 degrees.geojson",
          "-s_srs EPSG:32633 -t_srs EPSG:32632 other-zone.fgb"})
    {
        writeShapes(fields + "POINT(500402 4599693),d,4\nPOINT(500012 4599693),e,\n", options);
        EXPECT_EQ(
            maxDifference(labelsOf(scene("cube.tif", options.substr(options.rfind(' ') + 1))), expected), 0)
            << options;
    }
}

TEST_F(GisLabels, WithoutGeoreferencingCoordinatesArePixels)
{
    Mat1i expected(truth.size(), 0);
    expected(Rect(1, 2, 4, 3)) = 7;
    expected(9, 20) = 8;
    for (const char* sign : {"", "-"})
    {
        writeShapes(
            replaced("kind\n\"POLYGON((1 ~2,5 ~2,5 ~5,1 ~5,1 ~2))\",7\nPOINT(20.5 ~9.5),8\n", "~", sign),
            "-overwrite pixels.gpkg");
        EXPECT_EQ(maxDifference(labelsOf(scene("scene.hdr", "pixels.gpkg")), expected), 0) << sign;
    }
}

TEST_F(GisLabels, ARasterOnAnotherGridIsResampled)
{
    shell(kLocate + "EPSG:32633 labels.png same.tif; gdal_translate -q -srcwin 10 0 35 30 same.tif part.tif\n"
                    "gdalwarp -q -t_srs EPSG:32632 -tr 2 2 -dstnodata 255 same.tif finer.tif");
    for (const char* labels : {"same.tif", "finer.tif"})
        EXPECT_EQ(maxDifference(labelsOf(scene("cube.tif", labels)), truth), 0) << labels;
    Mat1i expected(truth.size(), 0);
    truth(Rect(10, 0, 35, 30)).copyTo(expected(Rect(10, 0, 35, 30)));
    EXPECT_EQ(maxDifference(labelsOf(scene("cube.tif", "part.tif")), expected), 0);
}

TEST_F(GisLabels, AreRefusedIfTheyLieElsewhereOrAreUnclear)
{
    const auto refusal = [&](const std::string& labels) -> std::string {
        try
        {
            scene("cube.tif", labels);
            return "";
        }
        catch (const std::runtime_error& error)
        {
            return error.what();
        }
    };
    shell(kLocate + "EPSG:32634 labels.png zone.tif");
    writeShapes(fields, "-a_srs EPSG:32634 zone.shp");
    for (const std::string labels : {"zone.tif", "zone.shp"})
        EXPECT_TRUE(contains(refusal(labels), labels + ": its labels do not overlap the cube"));
    writeShapes(replaced(fields, "Class", "crop"), "two.gpkg");
    EXPECT_TRUE(contains(refusal("two.gpkg"), "--class-field, name one of: note, crop"));
    writeShapes(fields, "-update -nln more two.gpkg");
    EXPECT_TRUE(contains(refusal("two.gpkg"), "name one of: shapes, more"));
    writeShapes(replaced(fields, ",c,4", ",c,2.5"), "fraction.gpkg");
    EXPECT_TRUE(contains(refusal("fraction.gpkg"), "holds 2.5"));
}

TEST_F(GisLabels, OneCommandGivesAMapOfTheUsersNumbers)
{
    writeShapes(replaced(fields, ",c,4", ",c,400"), "-a_srs EPSG:32633 fields.gpkg");
    ASSERT_TRUE(succeeds("classify cube.tif fields.gpkg --train 1 --classes map.tif"));
    EXPECT_TRUE(contains(out, "Trained on 241 pixels of 3 classes. There are no test pixels"));
    const std::string info = shell("gdalinfo -noct map.tif");
    for (const char* line : {"UTM zone 33N", "Origin = (500000.0", "Pixel Size = (10.0",
                             "Type=UInt16, ColorInterp=Palette", "NoData Value=0", "CLASS_400=400"})
        EXPECT_TRUE(contains(info, line));
    const Mat1d numbers = sample::openCube(folder / "map.tif", {2, "", CV_64F}).read({0, 2, 45, 38});
    const Mat1d expected = Mat1d(truth.rowRange(2, 40)).setTo(400, truth.rowRange(2, 40) == 4);
    EXPECT_LT(countNonZero(numbers.reshape(1, 38) != expected), 0.05 * 45 * 38);
    EXPECT_TRUE(fails("classify cube.tif fields.gpkg --train 1 --classes map.png", {"map.png", "up to 255"}));
}

TEST_F(GisLabels, NamedClassesAreScoredOnASecondFile)
{
    writeShapes(concat("crop,by\n", polygon(first), ",wheat,a\n", polygon(second), ",\"corn, tilled\",a\n"),
                "-nln train fields.gpkg");
    writeShapes(concat("crop,by\n", polygon({2, 11, 10, 12}), ",wheat,b\n", polygon({20, 32, 5, 4}),
                       ",\"corn, tilled\",b\n", polygon({40, 30, 2, 2}), ",barley,b\n"),
                "-update -nln test fields.gpkg");
    ASSERT_TRUE(succeeds(
        "classify cube.tif fields.gpkg --label-variable train --test fields.gpkg --test-variable test "
        "--class-field crop --classes map.png --csv scores.csv"));
    EXPECT_TRUE(contains(out, "The scores rest on 124 test pixels:\n  20 pixels of class 1 (corn, tilled)\n"
                              "  100 pixels of class 2 (wheat)\n  4 pixels of class 3 (barley)\n"));
    EXPECT_TRUE(contains(err, "are not scored: 20"));
    EXPECT_TRUE(contains(err, "lacks class 3"));
    const std::string table = readFile(folder / "scores.csv");
    const double overall = std::stod(table.substr(table.find("gif,OA,") + 7));
    EXPECT_LE(overall, 120.1 / 124); // Barley was not trained on.
    EXPECT_GT(overall, 0.9);
    EXPECT_TRUE(contains(table, "gif,\"pixels of class 1 (corn, tilled)\",20.0"));
    const std::string info = shell("gdalinfo map.png");
    for (const char* line : {"Origin = (500000.0", "Categories:", "2: wheat", "Color Table"})
        EXPECT_TRUE(contains(info, line));
}

TEST_F(GisLabels, WhatIsLeftOutOrRenumberedGetsANote)
{
    folder.write("odd.csv", "WKT," + replaced(fields, ",c,4", ",c,NA") + ",lost,3\nPOINT(1 1),far,9\n");
    ASSERT_TRUE(succeeds("classify cube.tif odd.csv --train 1 --classes map.tif"));
    for (const char* text :
         {"without a class or a geometry are left out: 1", "'NA' is not a number", "class 9 covers no pixel"})
        EXPECT_TRUE(contains(err, text));
}

TEST_F(GisLabels, FiveLabelsOfAClassAreEnough)
{
    Mat1b few(truth.size(), uchar{0});
    for (int i = 0; i < 15; ++i)
        few(5 + 2 * i, 3 * i + 1) = truth(5 + 2 * i, 3 * i + 1);
    put("few.png", few);
    EXPECT_TRUE(fails("classify cube.tif few.png -o map.png", {"--train 1"}));
    EXPECT_TRUE(fails("classify cube.tif few.png --test few.png -o map.png", {"--test is trained on too"}));
    const std::string table = shell("epgif-classify cube.tif few.png --test labels.png -o map.png --csv -");
    EXPECT_TRUE(contains(err, "Trained on 15 pixels of 3 classes. The scores rest on 1695 test pixels"));
    EXPECT_GT(std::stod(table.substr(table.find("gif,OA,") + 7)), 0.9);
}

} // namespace
