// epgif-classify on cubes and labels as GDAL, NumPy and hdf5storage write them.

#include "classify/scenes.hpp"

namespace {

using namespace cv;
using namespace support;

TEST_F(Scenes, AnyLayoutThatGdalWrites)
{
    for (const auto& [making, bands] :
         {std::pair<std::string, int>("-ot UInt16 cube.tif", 6),
          {"-co INTERLEAVE=BAND -co COMPRESS=DEFLATE cube.tif", 6},
          {"-ot Int32 -co TILED=YES -co BIGTIFF=YES cube.tif", 6},
          {"-ot UInt16 -b 1 -b 2 -b 3 cube.tif", 3},
          {"-ot Byte -b 1 -b 2 -b 3 -b 4 -colorinterp red,green,blue,alpha cube.tif", 4},
          {"-co NBITS=16 -b 1 -b 2 cube.tif", 2},
          {"-of COG -co BLOCKSIZE=16 cube.tif", 6},
          {"-of ENVI -ot Int16 -co INTERLEAVE=BIL -co SUFFIX=ADD cube.dat", 6},
          {"-of LAN -ot Int16 cube.lan", 6},
          {"-of HFA cube.erdas", 6},
          {"-of VRT scene.vrt", 6}})
    {
        shell("rm -f cube.*; gdal_translate -q scene.img " + making);
        const Mat read = spectraOf(scene(making.substr(making.rfind(' ') + 1)));
        ASSERT_EQ(read.cols, bands) << making;
        EXPECT_EQ(maxDifference(read, spectra.colRange(0, bands)), 0) << making;
    }
}

TEST_F(Scenes, AJpeg2000GivesAllItsBandsThroughGdal)
{
    shell(
        "gdal_translate -q -of JP2OpenJPEG -ot UInt16 -co REVERSIBLE=YES -co QUALITY=100 scene.img cube.jp2");
    EXPECT_EQ(maxDifference(spectraOf(scene("cube.jp2")), spectra), 0);
}

TEST_F(Scenes, LabelsInAnyForm)
{
    shell(
        "gdal_translate -q -of VRT labels.png palette.vrt\n"
        "sed -i 's|<ColorInterp>Gray</ColorInterp>|<ColorInterp>Palette</ColorInterp><ColorTable>'\"$(printf "
        "'<Entry c1=\"%d\" c2=\"9\" c3=\"70\" c4=\"255\"/>' 0 50 100 150 200)\"'</ColorTable>|' palette.vrt\n"
        "for f in palette.png palette.tif palette.gif; do gdal_translate -q palette.vrt $f; done; "
        "gdal_translate -q -of ENVI palette.vrt classes.img\n"
        "gdal_translate -q labels.png overviews.tif; gdaladdo -q overviews.tif 2 4; gdal_translate -q -ot "
        "UInt32 labels.png wide.tif\n"
        "gdalwarp -q -to SRC_METHOD=NO_GEOTRANSFORM -to DST_METHOD=NO_GEOTRANSFORM -srcnodata 0 -dstnodata "
        "255 labels.png nodata.tif\n"
        "gdalwarp -q -to SRC_METHOD=NO_GEOTRANSFORM -to DST_METHOD=NO_GEOTRANSFORM -ot Int32 -srcnodata 0 "
        "-dstnodata -2147483648 labels.png negative.tif\n"
        "convert labels.png PNG24:grey.png; convert labels.png labels.pgm; gdal_translate -q -expand rgb "
        "palette.vrt colors.tif");
    for (const char* labels : {"palette.png", "palette.tif", "palette.gif", "classes.hdr", "overviews.tif",
                               "wide.tif", "nodata.tif", "negative.tif", "grey.png", "labels.pgm"})
        EXPECT_EQ(maxDifference(labelsOf(scene("scene.hdr", labels)), truth), 0) << labels;
    EXPECT_TRUE(fails("classify scene.hdr colors.tif -o map.png", {"colors.tif", "3 bands that differ"}));

    // Labels this large are equal as 32-bit floats.
    put("large.tif", Mat1i(truth + 2000000000).setTo(0, truth == 0));
    EXPECT_EQ(replaced(scores("scene.hdr large.tif"), "class 200000000", "class "),
              scores("scene.hdr labels.png"));
}

TEST_F(Scenes, NoOutputReplacesTheOtherHalfOfAnEnviCube)
{
    shell("gdal_translate -q -of ENVI labels.png pair.img");
    for (const char* files :
         {"pair.img labels.png -o pair.hdr", "pair.hdr labels.png -o map.png --csv pair.img",
          "labels.png pair.img -o map.png --csv pair.hdr"})
        EXPECT_TRUE(fails(concat("classify ", files), {"would be overwritten"})) << files;
}

TEST_F(Scenes, ArchivesOfNumPyAndMatlab73)
{
    put("labels.pgm", Mat1b(truth));
    shell("/usr/bin/python3 -c \"import numpy as np, hdf5storage\n"
          "arrays = dict(cube=np.fromfile('scene.img', 'f4').reshape(40, 45, 6).astype('u2'), "
          "waves=np.arange(6.0),\n"
          "              truth=np.fromfile('labels.pgm', 'u1')[-1800:].reshape(40, 45))\n"
          "np.savez('plain.npz', names=np.array([['a', 'b']] * 2), **arrays)\n"
          "np.savez_compressed('packed.npz', **arrays)\n"
          "np.savez('two.npz', day=arrays['cube'], night=arrays['cube'])\n"
          "hdf5storage.savemat('new.mat', dict(arrays, note='text'), format='7.3')\"");
    for (const std::string file : {"plain.npz", "packed.npz", "new.mat"})
    {
        const sample::Scene read = scene(file, file);
        EXPECT_EQ(maxDifference(spectraOf(read), spectra), 0) << file;
        EXPECT_EQ(maxDifference(labelsOf(read), truth), 0) << file;
        shell(concat("head -c 3000 ", file, " >cut-", file));
        EXPECT_TRUE(fails("classify labels.png -o map.png cut-" + file, {"cut-" + file, "truncated"}));
    }
    // Neither an odd path nor a wrong extension matters.
    shell("mkdir 'a}b{'; cp packed.npz 'a}b{/c}.npz'; cp packed.npz named.mat");
    for (const std::string file : {"a}b{/c}.npz", "named.mat"})
        EXPECT_EQ(maxDifference(labelsOf(scene(file, file)), truth), 0) << file;
    EXPECT_TRUE(fails("classify two.npz labels.png -o map.png", {"two.npz", "day, night"}));
}

TEST_F(Scenes, BadBandsAreLeftOut)
{
    Mat1f noisy, dead;
    hconcat(noise({1, spectra.rows}, CV_32F, 2) * 1e4, spectra, noisy);
    hconcat(spectra, Mat1f(spectra.rows, 1, -9999.F), dead);
    writeEnvi("noisy", noisy, "bbl = {\n 0.0, 1.0, 1, 1,\n 1, 1, 1.000e+00 }\n");
    writeEnvi("dead", dead, "data ignore value = -9999\n");
    for (const char* cube : {"noisy.hdr", "dead.img"})
        EXPECT_EQ(maxDifference(spectraOf(scene(cube)), spectra), 0) << cube;
    writeEnvi("noisy", noisy, "bbl = {0, 1}\n");
    EXPECT_TRUE(fails("classify noisy.hdr labels.png -o map.png", {"bbl has 2 numbers", "7 bands"}));
}

TEST_F(Scenes, NodataCountsNeitherAsDataNorAsAClass)
{
    // The last eight rows have labels but no data.
    const Range outside(32 * 45, 40 * 45);
    writeEnvi("short", spectra.rowRange(0, outside.start));
    shell("sed -i 's/lines = 40/lines = 32/' short.hdr");
    put("short.png", Mat1b(truth.rowRange(0, 32)));
    const std::string expected = scores("short.hdr short.png");

    spectra.rowRange(outside) = NAN;
    writeEnvi("nan", spectra);
    spectra.rowRange(outside) = -9999;
    writeEnvi("ignored", spectra, "data ignore value = -9.999e3\n");
    shell("gdal_translate -q -ot Int16 -a_srs EPSG:32633 -a_ullr 0 40 45 0 ignored.img nodata.tif");
    const std::string withNan = scores("nan.hdr labels.png");
    EXPECT_EQ(withNan.substr(0, withNan.find("gif")), expected.substr(0, expected.find("gif")));
    const auto refined = [](const std::string& table) {
        return std::stod(table.substr(table.find("gif,OA,") + 7));
    };
    EXPECT_NEAR(refined(withNan), refined(expected), 0.005);
    for (const std::string cube : {"ignored.hdr", "nodata.tif"})
        EXPECT_EQ(scores(cube + " labels.png"), withNan) << cube;
    EXPECT_TRUE(contains(err, "360 labelled pixels have no data"));
    EXPECT_EQ(norm(get("map.png").rowRange(32, 40)), 0);
    EXPECT_TRUE(
        contains(shell("epgif-classify nodata.tif labels.png -o map.tif --train 0.02; gdalinfo map.tif"),
                 "UTM zone 33N"));
}

TEST_F(Scenes, AGapInAFewBandsTakesTheirMean)
{
    const double mean = cv::mean(spectra.col(2).rowRange(1, spectra.rows))[0];
    spectra(0, 2) = INFINITY;
    writeEnvi("scene", spectra);
    const sample::Scene read = scene("scene.hdr");
    EXPECT_FALSE(read.spectra.anyAbsent());
    EXPECT_NEAR(spectraOf(read)(0, 2), mean, 1e-3);
}

TEST_F(Scenes, SignedBytesKeepTheirSign)
{
    Mat bytes;
    spectra.convertTo(bytes, CV_8S, 1, -115);
    folder.write("bytes.raw", {bytes.ptr<char>(), bytes.total()});
    shell("/usr/bin/python3 -c \"import numpy as np, tifffile; tifffile.imwrite('signed.tif', "
          "np.fromfile('bytes.raw', "
          "'i1').reshape(40, 45, 6), photometric='minisblack', planarconfig='contig')\"");
    EXPECT_EQ(maxDifference(spectraOf(scene("signed.tif")), spectra - 115), 0);
}

TEST_F(Scenes, ACubeOf978BandsIsRead)
{
    const Mat1f many = repeat(spectra, 1, 163);
    writeEnvi("many", many);
    const sample::Cube cube = sample::openCube(folder / "many.hdr");
    EXPECT_EQ(maxDifference(sample::Spectra(cube, "many").read({{}, cube.size}).values, many), 0);
}

TEST_F(Scenes, AHeaderThatMiscountsIsRefused)
{
    for (const std::string edit :
         {"s/bands = 6/bands = 5/", "s/lines = 40/lines = 39/", "s/type = 4/type = 2/"})
        EXPECT_TRUE(fails("classify wrong.hdr labels.png -o map.png",
                          {"wrong.hdr", "larger than its header says", "43200 bytes"},
                          "cp scene.img wrong.img; sed '" + edit + "' scene.hdr >wrong.hdr"));
    EXPECT_TRUE(contains(err, "take 21600"));
}

TEST_F(Scenes, SplitByBlocks)
{
    const std::string table = scores("scene.hdr labels.png --split blocks --block-size 4 --gap 2");
    EXPECT_NE(table, scores("scene.hdr labels.png"));
    EXPECT_GT(std::stod(table.substr(table.find("gif,OA,") + 7)), 0.8);
    EXPECT_TRUE(fails("classify scene.hdr labels.png -o map.png --gap 2", {"--split=blocks"}));
    EXPECT_TRUE(fails("classify scene.hdr labels.png -o map.png --split blocks --gap 50", {"lower --gap"}));
}

} // namespace
