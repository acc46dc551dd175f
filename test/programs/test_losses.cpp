// Commands that would lose a file, or give a wrong result, without a word.

#include "support/programs.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

class Losses : public Programs
{
protected:
    const Mat image = put("in.png", photo("coffee.png", CV_8UC3, {60, 40}));
};

TEST_F(Losses, NoOutputReplacesAnInputOrAnotherOutput)
{
    shell("mkdir all done; cp in.png g.png; cp in.png all; cp in.png done; ln -s in.png link.png; ln in.png "
          "hard.png\n"
          "ln -s new.png dangling.png; epgif-smooth in.png -o out.png --save-params p.yml\n"
          "touch in.pgw g.png.aux.xml");
    const std::string state = "find . -type f | sort | xargs md5sum", before = shell(state);
    for (const char* command : {"smooth in.png -o out.png --save-params in.png",
                                "smooth in.png -o out.png --save-params ./link.png",
                                "smooth in.png -o out.png --save-params hard.png",
                                "smooth - -o out.png --save-params in.png <in.png",
                                "smooth in.png -o new.png --save-params dangling.png",
                                "smooth in.png -o - --save-params -",
                                "smooth in.png -o out.png --guide g.png --save-params g.png",
                                "smooth in.png --params p.yml -o p.yml --format png",
                                "smooth all -o done --save-params all/in.png",
                                "smooth all -o done --save-params done/in.png",
                                "smooth all -o done --guide done/in.png",
                                "enhance in.png -o new.png --detail done/../new.png",
                                "enhance in.png -o out.png --detail in.png",
                                "fuse in.png g.png -o out.png --save-params g.png",
                                "compare in.png -o out.png --csv out.png",
                                "compare in.png --filters p.yml --csv p.yml",
                                "compare in.png -o in.png",
                                "depth in.png g.png -o in.png",
                                "compare in.png --csv in.pgw",
                                "smooth in.png --guide g.png -o out.png --save-params g.png.aux.xml"})
        EXPECT_TRUE(fails(command, {"is both", "would be overwritten"})) << command;
    EXPECT_EQ(shell(state + "; rm in.pgw g.png.aux.xml"), before);
    for (const char* command :
         {"smooth in.png -o in.png", "smooth in.png --guide g.png -o g.png", "fuse in.png g.png -o g.png",
          "smooth in.png -o out.png --params p.yml --radius 2 --save-params p.yml"})
        EXPECT_TRUE(succeeds(command)) << command;
}

TEST_F(Losses, DataThatMisfitsItsRangeGetsANoteAndAnAutoRange)
{
    Mat terrain;
    photo("camera.png", CV_32F, {200, 150}).convertTo(terrain, CV_32F, 100, 500);
    terrain.rowRange(0, 20) = -9999;
    put("plain.tif", terrain, {IMWRITE_TIFF_COMPRESSION, 1});
    shell("gdal_translate -q -a_nodata -9999 plain.tif in.tif");
    for (const char* program : {"smooth", "enhance"})
    {
        ASSERT_TRUE(succeeds(concat(program, " in.tif -o out.tif")));
        EXPECT_TRUE(contains(err, "in.tif: note: the data does not fit the range"));
        EXPECT_TRUE(contains(err, "--range auto"));
    }
    const double range = epgif::estimateRange(terrain, terrain > 0);
    ASSERT_TRUE(succeeds(format("smooth in.tif -o expected.tif --range %.17g", range)));
    for (const char* command : {"in.tif --range auto --save-params p.yml", "in.tif --params p.yml"})
    {
        ASSERT_TRUE(succeeds(concat("smooth -o out.tif ", command)));
        EXPECT_EQ(err, "");
        EXPECT_EQ(maxDifference(get("out.tif"), get("expected.tif")), 0) << command;
    }
    ASSERT_TRUE(succeeds("smooth plain.tif -o out.tif --missing -9999 --range auto --guide in.tif"));
    EXPECT_TRUE(contains(out, format("the range is %.9g", range)));
    EXPECT_EQ(err, "");
}

TEST_F(Losses, TheSatelliteSceneMisfitsItsRange)
{
    const std::string scene = dataPath("files/satellite-cog.tif");
    if (scene.empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    ASSERT_TRUE(succeeds("smooth -o out.tif " + scene));
    EXPECT_TRUE(contains(err, "too much is smoothed"));
}

TEST_F(Losses, ThinOpaqueLinesKeepTheirColourAtASmallScale)
{
    Mat4b lines(64, 64, Vec4b::all(0));
    for (int x = 0; x < lines.cols; x += 4)
        lines.col(x) = Vec4b(40, 120, 200, 255);
    put("lines.png", lines);
    ASSERT_TRUE(succeeds("smooth lines.png -o out.png --scale 0.25"));
    EXPECT_EQ(maxDifference(get("out.png"), lines), 0);
}

TEST_F(Losses, ADepthMapKeepsItsNumbersOrIsRefused)
{
    const Mat1f fifty(image.size(), 50.f);
    for (const char* header : {"Pf\n60 40\n-0.003922\n", "Pf\r\n60 40\r\n-1\r\n", "Pf\n60 40\n-1.0 \n"})
    {
        folder.write("d.pfm", header + std::string(fifty.ptr<char>(), fifty.total() * sizeof(float)));
        ASSERT_TRUE(succeeds("depth in.png d.pfm -o out.tif"));
        EXPECT_EQ(maxDifference(get("out.tif"), fifty), 0) << header;
    }
    for (const std::string type : {"Int32", "UInt32", "Float64"})
    {
        const std::string create = "gdal_create -outsize 60 40 -ot " + type + " d.tif -burn ";
        for (const std::string result : {"out.pfm", "out.exr"})
            EXPECT_TRUE(
                fails("depth in.png d.tif -o " + result, {"cannot keep the values"}, create + "700000001"))
                << type;
        EXPECT_EQ(run("depth in.png d.tif -o out.pfm", create + "70001"), 0) << err;
    }
}

TEST_F(Losses, AMapAsTheSensorStoredItIsTurnedWithThePhoto)
{
    Mat1b stored(image.size() / 2, 10);
    stored.colRange(0, 10) = 250;
    Mat upright;
    rotate(put("stored.png", stored), upright, ROTATE_90_CLOCKWISE);
    put("upright.png", upright);
    put("square.png", stored({0, 20}, {0, 20}));
    shell("convert in.png in.jpg; exiftool -q -overwrite_original -n -Orientation=6 in.jpg");
    for (const std::string program : {"matte --matte", "depth"})
    {
        ASSERT_TRUE(succeeds(program + " in.jpg upright.png -o expected.png"));
        EXPECT_EQ(err, "");
        ASSERT_TRUE(succeeds(program + " in.jpg stored.png -o out.png"));
        EXPECT_TRUE(contains(err, "turned upright with it"));
        EXPECT_EQ(maxDifference(get("out.png"), get("expected.png")), 0);
        ASSERT_TRUE(succeeds(program + " in.jpg square.png -o out.png"));
        EXPECT_TRUE(contains(err, "taken as upright"));
    }
}

TEST_F(Losses, AMapIsTurnedWithAPhotoThatItsDecoderTurns)
{
    shell("convert in.png -colorspace gray stored.png; convert in.png in.jpg\n"
          "exiftool -q -overwrite_original -n -Orientation=8 in.jpg");
    for (const auto& [making, turning] : {std::pair("avifenc -s 10 --irot 3 in.png", "-rotate 90"),
                                          {"avifenc -s 10 --irot 1 --imir 1 in.png", "-transverse"},
                                          {"avifenc -s 10 --irot 1 --imir 0 in.png", "-transpose"},
                                          {"cjxl in.jpg", "-rotate -90"}})
    {
        shell(concat(making, " photo; convert stored.png ", turning, " upright.png; convert in.png ", turning,
                     " seen.png\n", "epgif-", kKeep,
                     "photo -o read.png; epgif-depth photo upright.png -o expected.png; epgif-depth photo "
                     "stored.png -o out.png"));
        EXPECT_GT(PSNR(get("read.png"), get("seen.png")), 25) << making;
        EXPECT_EQ(maxDifference(get("out.png"), get("expected.png")), 0) << making;
    }
}

TEST_F(Losses, AGuideThatIsTurnedAloneGetsANote)
{
    shell("exiftool -q -n -EXIF:Orientation=3 -o turned.png in.png; epgif-smooth in.png --guide turned.png "
          "-o out.png");
    EXPECT_TRUE(contains(err, "orientation tag differs"));
    ASSERT_TRUE(succeeds("smooth turned.png --guide turned.png -o out.png"));
    EXPECT_EQ(err, "");
}

TEST_F(Losses, WhiteDoesNotDependOnTheSizeOfTheFrames)
{
    // A regular sample of these would see one channel alone at 480x410, and all three at 480x420.
    for (const int height : {410, 420})
    {
        Mat3f frame(height, 480, Vec3f(0.02f, 0.2f, 0.5f));
        frame(9, 9) = Vec3f::all(400);
        put("a.pfm", frame / 4);
        put("b.pfm", frame);
        ASSERT_TRUE(succeeds("fuse a.pfm b.pfm -o out.tif --transfer linear"));
        EXPECT_TRUE(contains(err, "light of 1.11111 ")) << height;
    }
}

TEST_F(Losses, AWaitShowsProgress)
{
    // The reader of the pipe starts only when it has seen the progress, so the writing takes that long.
    shell("mkfifo pipe; epgif-smooth in.png -o pipe | { grep -m 1 'pipe: writing, 2 s'; cat pipe >out.png; "
          "cat; }");
    EXPECT_EQ(get("out.png").size(), image.size());
    // A script may read this program's table, so its progress goes to standard error.
    shell("epgif-compare in.png --filters gif -o pipe 2>&1 >table | { grep -m 1 'pipe: writing'; cat pipe "
          ">sheet; cat; }");
    EXPECT_EQ(shell("head -c 8 table"), "| filter");
}

} // namespace
